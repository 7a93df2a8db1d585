using Cogeneration.Core.Formats;
using Cogeneration.Metering.Hours;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Metering.Tracks;

/// <summary>The tracks of all the points that a plant's formulas need. A saved set goes on exactly as the original would have.</summary>
public sealed class TrackSet
{
    readonly Dictionary<string, List<Sample>>? kept;
    Dictionary<string, Track> tracks = [];
    Track?[] byPoint = [];

    /// <param name="saved">What <see cref="Save"/> gave under the same rules, or null to begin.</param>
    /// <param name="keepSamples">Whether hours will be computed from this set. Without samples its memory does not grow.</param>
    public TrackSet(PlantRules rules, string? saved, bool keepSamples)
    {
        kept = keepSamples ? [] : null;
        Follow(rules, saved is null ? [] : Json.Read<Dictionary<string, TrackState>>(saved));
    }

    public Findings Findings { get; private set; } = new();

    public IEnumerable<TrackDoubt> OpenDoubts() =>
        tracks.Values.SelectMany(track => new[] { track.State.Reset, track.State.WrongSerial }).OfType<TrackDoubt>();

    /// <summary>Whether every track has an accepted reading at or after this time.</summary>
    public bool AllReach(long ms) => tracks.Values.All(track => track.State.Last?.Ms >= ms);

    /// <summary>The last accepted reading of the track that has been silent longest: the far side of its gap will revise the hours since.</summary>
    public long? SilentSinceMs() => tracks.Values.Min(track => track.State.Last?.Ms);

    /// <param name="point">The point's place in the plant's list of points.</param>
    public void Offer(int point, long ms, decimal? value, ReadingStatus status) => byPoint[point]?.Offer(ms, value, status);

    /// <summary>States that every reading before this time has been offered.</summary>
    public void AdvanceTo(long ms)
    {
        foreach (var track in tracks.Values)
        {
            track.AdvanceTo(ms);
        }
    }

    /// <summary>Another configuration holds from this time on.</summary>
    public void Switch(PlantRules rules, long ms)
    {
        AdvanceTo(ms);
        var before = tracks;
        Follow(rules, before.ToDictionary(pair => pair.Key, pair => pair.Value.State));
        foreach (var (_, track) in before.Where(pair => !tracks.ContainsKey(pair.Key)))
        {
            track.End(ms);
        }
    }

    /// <summary>Hands over what has been found, and begins a new list.</summary>
    public Findings TakeFindings()
    {
        var taken = Findings;
        Findings = new Findings();
        return taken;
    }

    /// <summary>Adds the far side of a gap that lies beyond the readings offered.</summary>
    public void Extend(Bridge bridge)
    {
        if (kept!.GetValueOrDefault(bridge.Track) is [.., var last] samples && last.Ms == bridge.From.Ms)
        {
            samples.Add(bridge.To);
        }
    }

    public string Save() =>
        Json.Write(new SortedDictionary<string, TrackState>(tracks.ToDictionary(pair => pair.Key, pair => pair.Value.State), StringComparer.Ordinal));

    internal List<Sample> SamplesOf(string track) => kept!.GetValueOrDefault(track) ?? [];

    void Follow(PlantRules rules, Dictionary<string, TrackState> states)
    {
        tracks = [];
        foreach (var tracked in rules.Tracked.Values)
        {
            var state = states.GetValueOrDefault(tracked.Track) ?? new TrackState();
            kept?.TryAdd(tracked.Track, state.Last is { } last ? [last] : []);
            tracks[tracked.Track] = new Track(tracked, state, this, kept?[tracked.Track]);
        }

        byPoint = [.. rules.PointNames.Select(name => rules.Tracked.TryGetValue(name, out var tracked) ? tracks[tracked.Track] : null)];
    }
}
