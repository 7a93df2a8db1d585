using Cogeneration.Core.Quantities;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.Metering.Hours;

/// <summary>One point over one hour, or over the part of an hour that one configuration covers.</summary>
sealed class Stretch
{
    readonly TrackedPoint tracked;
    readonly List<Sample> samples;
    readonly IReadOnlyList<TrackDoubt> doubts;
    readonly long start;
    readonly long end;

    public Stretch(TrackedPoint tracked, TrackSet tracks, IReadOnlyList<TrackDoubt> doubts, long start, long end)
    {
        (this.tracked, this.doubts, this.start, this.end) = (tracked, doubts, start, end);
        samples = tracks.SamplesOf(tracked.Track);
    }

    /// <summary>The times of the accepted readings that lie strictly inside.</summary>
    public IEnumerable<long> Times() => samples.Skip(FirstAfter(start)).Select(sample => sample.Ms).TakeWhile(ms => ms < end);

    /// <summary>
    /// A counter's increase over a slice, or a gauge's value at its middle. Null where the track does not reach. No reading may lie inside the
    /// slice.
    /// </summary>
    public decimal? Over(long from, long to)
    {
        var next = FirstAfter(from);
        if (next == 0 || next == samples.Count || samples[next].Step == Step.First)
        {
            return null;
        }

        var (a, b) = (samples[next - 1], samples[next]);
        return tracked.Point.Counter is null ? Between(a, b, (from + to) / 2m) : Between(a, b, to) - Between(a, b, from);
    }

    /// <summary>What main and check meter are compared by: a counter's increase, or a gauge's mean. Only for a stretch with nothing missing.</summary>
    public decimal Figure()
    {
        List<long> cuts = [start, .. Times(), end];
        return cuts.Zip(cuts.Skip(1), (from, to) => Over(from, to)!.Value * (tracked.Point.Counter is null ? (decimal)(to - from) / (end - start) : 1))
            .Sum();
    }

    /// <param name="proportional">Whether the formula is proportional to this one point, so that a bounded gap inside the stretch loses nothing.</param>
    public List<Reason> Reasons(bool proportional)
    {
        var kinds = new SortedSet<ReasonKind>(
            doubts.Where(doubt => doubt.Track == tracked.Track && doubt.Touches(start, end)).Select(doubt => doubt.Kind));
        var reached = start;
        for (var i = FirstAfter(start); i < samples.Count && reached < end; reached = samples[i++].Ms)
        {
            if (i == 0 || samples[i].Step == Step.First)
            {
                kinds.Add(ReasonKind.Missing);
            }
            else if (samples[i].Step != Step.Close
                && !(proportional && samples[i].Step == Step.BoundedGap && samples[i - 1].Ms >= start && samples[i].Ms <= end))
            {
                kinds.Add(ReasonKind.Gap);
            }
        }

        if (reached < end)
        {
            kinds.Add(ReasonKind.Missing);
        }

        return [.. kinds.Select(kind => new Reason(kind, tracked.Point.Name))];
    }

    static decimal Between(Sample a, Sample b, decimal ms)
    {
        // Multiplying first keeps a result exact wherever it can be; dividing first keeps an enormous step from overflowing.
        var rise = b.Value - a.Value;
        return ms == a.Ms ? a.Value
            : ms == b.Ms ? b.Value
            : a.Value + (Math.Abs(rise) < 1e14m ? rise * (ms - a.Ms) / (b.Ms - a.Ms) : rise / (b.Ms - a.Ms) * (ms - a.Ms));
    }

    int FirstAfter(long ms)
    {
        var (low, high) = (0, samples.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = samples[middle].Ms <= ms ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
