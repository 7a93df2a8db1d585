using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Repairs;

public enum DataCheck
{
    Range,
    EnergyBalance,
    InjectionAboveGeneration,
    FlatLine,
    History,
}

/// <summary>Consecutive hours that a person should look at, although their flags are true. A finding changes no amount.</summary>
/// <param name="Quantity">The quantity in doubt, or null where the check cannot tell which.</param>
public sealed record Finding(DataCheck Check, Instant Start, int Hours, string? Quantity, Phrase Message)
{
    /// <summary>About the month's sums, and so about no hour in particular.</summary>
    public bool OfWholeMonth { get; init; }

    public Instant End => Start + (Instants.Hour * Hours);

    public bool Doubts(Instant hour, string quantity) => !OfWholeMonth && Start <= hour && hour < End && (Quantity ?? quantity) == quantity;
}
