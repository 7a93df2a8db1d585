using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Routine;

/// <summary>Annex I.2.2.2: the certified constants of a unit.</summary>
/// <param name="ThresholdEfficiency">ηκατ, or ηcog where the special operating terms set one.</param>
/// <param name="ReferenceElectrical">ηe,r.</param>
/// <param name="ReferenceHeat">ηh,r.</param>
/// <param name="PowerLossCoefficient">β, or null where lost power is measured as Emax − E.</param>
public sealed record RoutineConstants(decimal ThresholdEfficiency, decimal ReferenceElectrical, decimal ReferenceHeat, decimal? PowerLossCoefficient)
{
    public const decimal DefaultMaxOverallEfficiency = 1.05m;

    /// <summary>ηCHP, the overall efficiency of the CHP part.</summary>
    public decimal ChpEfficiency { get; init; } = ThresholdEfficiency;

    /// <summary>Our own limit of plausibility.</summary>
    public decimal MaxOverallEfficiency { get; init; } = DefaultMaxOverallEfficiency;

    internal bool UsesEmax => PowerLossCoefficient is null;

    /// <summary>Each fault names its key.</summary>
    public IEnumerable<Fault> Faults() => new[]
    {
        Limits.Efficiency("thresholdEfficiency", ThresholdEfficiency),
        Limits.Efficiency("referenceElectrical", ReferenceElectrical),
        Limits.Efficiency("referenceHeat", ReferenceHeat, 1.2m),
        Limits.Efficiency("maxOverallEfficiency", MaxOverallEfficiency, 10),
        Limits.Within("powerLoss", PowerLossCoefficient, 0, 1, " Give β as a fraction, or the word emax."),
        ChpEfficiency < ThresholdEfficiency ? new Fault("chpEfficiency", "it cannot be below thresholdEfficiency.")
            : ChpEfficiency > ThresholdEfficiency ? Limits.Efficiency("chpEfficiency", ChpEfficiency, 1.2m)
            : null,
    }.OfType<Fault>();
}
