using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Metering.Tracks;

/// <summary>Follows one point's readings in order of time, and decides which are accepted.</summary>
/// <param name="kept">Where accepted readings are collected, if they are wanted.</param>
sealed class Track(TrackedPoint tracked, TrackState state, TrackSet set, List<Sample>? kept)
{
    const decimal Largest = 1e20m;

    public TrackState State => state;

    public void Offer(long ms, decimal? value, ReadingStatus status)
    {
        // Of two readings with one time, the first counts.
        if (ms <= state.SeenMs)
        {
            return;
        }

        state.SeenMs = ms;
        AdvanceTo(ms);
        if (value is not { } good || Math.Abs(good) >= Largest || tracked.Point.Gauge?.Allows(good) == false)
        {
            return;
        }

        NoteSerial(ms, status == ReadingStatus.WrongSerial);
        if (tracked.Point.Counter is not { } limits)
        {
            Accept(ms, good, bounded: false);
        }
        else if (state.Last is null)
        {
            Begin(ms, good);
        }
        else
        {
            Judge(limits, ms, good);
        }
    }

    /// <summary>Rule 5: no reading within <c>maxGap</c> cleared the first suspect one, so it becomes the baseline and counting goes on from it.</summary>
    public void AdvanceTo(long ms)
    {
        while (state.Suspects is [var first, ..] suspects && ms - first.Ms > tracked.MaxGapMs)
        {
            var detail =
                $"{tracked.Point.Name} went from {state.Baseline.Plain()} to {first.Value.Plain()} at {Instant.FromUnixTimeMilliseconds(first.Ms).ToUtcText()}";
            state.Reset ??= set.Findings.Add(new TrackDoubt(tracked.Track, ReasonKind.Reset, state.IncreasedMs - tracked.MaxGapMs, null, detail));
            state.Suspects = [];
            Begin(first.Ms, first.Value);
            foreach (var later in suspects.Skip(1))
            {
                Judge(tracked.Point.Counter!, later.Ms, later.Value);
            }
        }
    }

    /// <summary>The configuration no longer has this point, so nothing will ever clear its doubts.</summary>
    public void End(long ms)
    {
        state.Reset = Close(state.Reset, ms);
        state.WrongSerial = Close(state.WrongSerial, ms);
    }

    /// <summary>Rule 4. As time passes the allowed step grows, so after a jump upward only a reading below the jump shows a glitch.</summary>
    void Judge(CounterLimits limits, long ms, decimal value)
    {
        var last = state.Last!.Value;
        var followsJump = state.Suspects is [var first, ..] && first.Value > state.Baseline && value >= first.Value;
        if (followsJump || CounterRules.Accept(limits, state.Baseline, value, ms - last.Ms) is not var (increase, baseline))
        {
            state.Suspects.Add(new Suspect(ms, value));
            return;
        }

        state.Suspects.Clear();
        state.Baseline = baseline;
        Accept(ms, last.Value + increase, bounded: ms - last.Ms > tracked.MaxGapMs && CounterRules.Bounds(limits, value, ms - last.Ms));
        if (increase > 0)
        {
            state.IncreasedMs = ms;
            state.Reset = Close(state.Reset, ms);
        }
    }

    /// <summary>The energy between two tracks is unknown, and counts as zero.</summary>
    void Begin(long ms, decimal baseline)
    {
        (state.Baseline, state.IncreasedMs) = (baseline, ms);
        Accept(ms, state.Last?.Value ?? 0, bounded: false);
    }

    void Accept(long ms, decimal value, bool bounded)
    {
        var step = state.Last is null ? Step.First : ms - state.Last.Value.Ms <= tracked.MaxGapMs ? Step.Close : bounded ? Step.BoundedGap : Step.Gap;
        var sample = new Sample(ms, value, step);
        if (step is Step.Gap or Step.BoundedGap && state.Last is { } last && last.Ms / 3_600_000 != ms / 3_600_000)
        {
            set.Findings.Bridges.Add(new Bridge(tracked.Track, last, sample));
        }

        set.Findings.Changed(state.Last?.Ms ?? ms);
        state.Last = sample;
        kept?.Add(sample);
    }

    /// <summary>The steps on both sides of a reading from the wrong meter are doubted with it.</summary>
    void NoteSerial(long ms, bool wrong)
    {
        if (!wrong)
        {
            state.WrongSerial = Close(state.WrongSerial, ms);
        }
        else if (state.WrongSerial is null)
        {
            var from = Math.Max(state.Last?.Ms ?? ms, ms - tracked.MaxGapMs);
            var detail = $"{tracked.Point.Name} is read from a meter with another serial number";
            state.WrongSerial = set.Findings.Add(new TrackDoubt(tracked.Track, ReasonKind.Meter, from, null, detail));
        }
    }

    TrackDoubt? Close(TrackDoubt? doubt, long ms)
    {
        if (doubt is not null)
        {
            set.Findings.Add(doubt with { ToMs = ms });
        }

        return null;
    }
}
