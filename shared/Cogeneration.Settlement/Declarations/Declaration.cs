using System.Text.Json.Serialization;

namespace Cogeneration.Settlement.Declarations;

/// <summary>The energy of one market period that is to be accepted with priority.</summary>
public sealed record DeclaredPeriod([property: JsonRequired] Instant Start, [property: JsonRequired] decimal Mwh);

/// <summary>Art. 15: what a producer submits for a day of delivery, as a declaration or as an amendment. It always gives every period.</summary>
public sealed record Declaration(LocalDate Day, IReadOnlyList<DeclaredPeriod> Periods)
{
    /// <summary>Null takes the next gate that is open.</summary>
    public Gate? Gate { get; init; }

    /// <summary>How the unit's availability is reduced, or has changed.</summary>
    public string? Evidence { get; init; }

    /// <summary>The reference of the matching non-availability declaration to the transmission operator.</summary>
    public string? NonAvailability { get; init; }
}
