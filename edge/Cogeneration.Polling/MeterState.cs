using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Polling;

/// <summary>How a meter stood after its latest poll.</summary>
/// <param name="Serial">As read in that poll.</param>
/// <param name="Fault">Null if all is well. The text stays the same while the fault does.</param>
/// <param name="RetryAt">When a silent meter is asked again.</param>
public sealed record MeterState(string Name, string? Serial = null, string? Fault = null, Instant? LastAnswer = null, Instant? RetryAt = null)
{
    /// <summary>What needs attention though the readings are good: a float32 counter that has grown coarse.</summary>
    public string? Warning { get; init; }
}

/// <summary>What lies behind a point's latest reading, for commissioning.</summary>
/// <param name="Value">Given even where a gauge is out of range or the meter reports a fault.</param>
/// <param name="Wire">The bytes of the point's own field, then those of its further ones. Empty for a field that was not read.</param>
public sealed record PointDiagnosis(Meter Meter, Point Point, decimal? Value, ReadingStatus Status, string? Fault, IReadOnlyList<byte[]> Wire);
