namespace Cogeneration.Metering.Tracks;

/// <summary>All that a track remembers, however long it has run. It is stored as JSON, so its names never change.</summary>
sealed class TrackState
{
    /// <summary>The time of the latest reading, good or failed.</summary>
    public long SeenMs { get; set; } = long.MinValue;

    public Sample? Last { get; set; }

    /// <summary>The register value against which a counter's next reading is compared.</summary>
    public decimal Baseline { get; set; }

    /// <summary>When the counter last increased, or else when it was first seen after its last reset.</summary>
    public long IncreasedMs { get; set; }

    /// <summary>Readings that wait for rule 4 or rule 5 to decide on them.</summary>
    public List<Suspect> Suspects { get; set; } = [];

    public TrackDoubt? Reset { get; set; }

    public TrackDoubt? WrongSerial { get; set; }
}

readonly record struct Suspect(long Ms, decimal Value);
