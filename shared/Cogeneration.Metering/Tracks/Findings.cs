using Cogeneration.Core.Quantities;

namespace Cogeneration.Metering.Tracks;

/// <summary>
/// What following the readings shows that reaches beyond the hour at hand. With these, any hour can be computed from a
/// saved <see cref="TrackSet"/> and the readings around that hour alone.
/// </summary>
public sealed class Findings
{
    public List<Bridge> Bridges { get; } = [];

    /// <summary>A doubt is listed when it opens and again when it closes.</summary>
    public List<TrackDoubt> Doubts { get; } = [];

    /// <summary>The earliest time, in Unix milliseconds, of which anything new has been learnt.</summary>
    public long ChangedFromMs { get; private set; } = long.MaxValue;

    internal void Changed(long fromMs) => ChangedFromMs = Math.Min(ChangedFromMs, fromMs);

    internal TrackDoubt Add(TrackDoubt doubt)
    {
        Doubts.Add(doubt);
        Changed(doubt.ToMs ?? doubt.FromMs);
        return doubt;
    }
}

/// <summary>The two sides of a gap that spans the end of an hour.</summary>
public sealed record Bridge(string Track, Sample From, Sample To);

/// <summary>A stretch in which a track is doubted for a reset or a wrong serial number. It has no end while it lasts.</summary>
public sealed record TrackDoubt(string Track, ReasonKind Kind, long FromMs, long? ToMs, string Detail)
{
    /// <summary>The latest version of each doubt in a list of findings.</summary>
    public static List<TrackDoubt> Latest(IEnumerable<TrackDoubt> found) =>
        [.. found.GroupBy(doubt => (doubt.Track, doubt.Kind, doubt.FromMs), (_, versions) => versions.Last())];

    public string PointName() => Track[..Track.IndexOf('#', StringComparison.Ordinal)];

    public bool Touches(long startMs, long endMs) => FromMs < endMs && (ToMs is null || ToMs > startMs);
}
