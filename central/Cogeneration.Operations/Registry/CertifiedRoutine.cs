using System.Globalization;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Operations.Registry;

/// <summary>Annex I.2.2.2: the constants of a unit's approved routine.</summary>
public sealed record CertifiedRoutine : RegistryEntry
{
    const string MeasuredLoss = "emax";

    public required string Unit { get; init; }

    public required decimal ReferenceElectrical { get; init; }

    public required decimal ReferenceHeat { get; init; }

    /// <summary>β, or the word <c>emax</c>.</summary>
    public required string PowerLoss { get; init; }

    /// <summary>Where absent: ηcog of the special operating terms, or else the threshold of the unit's technology.</summary>
    public decimal? ThresholdEfficiency { get; init; }

    public decimal? ChpEfficiency { get; init; }

    public decimal? MaxOverallEfficiency { get; init; }

    decimal? Coefficient => decimal.TryParse(PowerLoss, NumberStyles.Float, CultureInfo.InvariantCulture, out var beta) ? beta : null;

    public override (EntryKind Kind, string Subject) Identify() => (EntryKind.Routine, Unit);

    public RoutineConstants ConstantsFor(Unit unit) => With(ThresholdEfficiency ?? UsualThreshold(unit));

    internal static decimal UsualThreshold(Unit unit) =>
        unit.SpecialTerms?.ThresholdEfficiency
            ?? (unit.Technology is Technology.CombinedCycle or Technology.ExtractionCondensingTurbine ? 0.80m : 0.75m);

    internal override void Check(EntryCheck check)
    {
        check.Refers("unit", EntryKind.Unit, Unit);
        check.WholeMonths(this);
        check.That(
            Coefficient is not null || string.Equals(PowerLoss, MeasuredLoss, StringComparison.OrdinalIgnoreCase),
            "powerLoss",
            $"expected a number such as 0.2, or the word {MeasuredLoss}; found '{PowerLoss}'.");

        // Whether ηCHP reaches a threshold that comes from the unit is a matter of eligibility, since the unit's terms may change.
        check.Add(With(ThresholdEfficiency ?? 0.01m).Faults());
    }

    RoutineConstants With(decimal threshold) => new(threshold, ReferenceElectrical, ReferenceHeat, Coefficient)
    {
        ChpEfficiency = ChpEfficiency ?? threshold,
        MaxOverallEfficiency = MaxOverallEfficiency ?? RoutineConstants.DefaultMaxOverallEfficiency,
    };
}
