using Cogeneration.Core.Calendar;

namespace Cogeneration.Operations.Series;

public enum SeriesKind
{
    /// <summary>The exchange's and the transmission operator's prices, which all units share.</summary>
    Prices,

    /// <summary>The month's market value and mean prices, for units that are not dispatchable.</summary>
    MonthlyPrices,

    /// <summary>A unit's net position after each auction.</summary>
    Positions,

    /// <summary>A unit's metered energy, imbalance and balancing activations.</summary>
    Balancing,

    /// <summary>A unit's activations for purposes other than balancing.</summary>
    Steps,

    /// <summary>The month's metered injection of a unit that is not dispatchable.</summary>
    Injection,

    HeatingValues,
}

/// <summary>
/// A row of any kind of series. The name tells apart rows of one time, such as an auction's; <see cref="SeriesRows"/> gives the
/// values their meaning.
/// </summary>
/// <param name="File">The imported file that it came from.</param>
sealed record SeriesRow(Instant Start, int Minutes, string Name, decimal?[] Values, long File = 0)
{
    public (Instant Start, int Minutes, string Name) Key => (Start, Minutes, Name);

    public IEnumerable<Instant> Periods => Enumerable.Range(0, Minutes / 15).Select(quarter => Start + (Instants.Period * quarter));

    public bool SaysTheSameAs(SeriesRow other) => Values.SequenceEqual(other.Values);
}
