using Cogeneration.Settlement.Routine;

namespace Cogeneration.Settlement.Contract;

/// <summary>Art. 11, as we read it: the CHP share of a month's injection is the CHP share of what was generated.</summary>
sealed record InjectedShare(decimal ChpMwh, decimal InjectedMwh, decimal GeneratedMwh)
{
    /// <summary>Q = E_CHP·injected/max(ΣE, injected).</summary>
    public decimal ContractMwh => AtBoundary(ChpMwh);

    public decimal NonChpMwh => InjectedMwh - ContractMwh;

    /// <summary>ΣE runs over all hours; an unreliable E counts up to the installed capacity.</summary>
    public static InjectedShare Of(decimal chpMwh, decimal injectedMwh, IEnumerable<JudgedHour> hours, decimal installedMw) =>
        new(chpMwh, injectedMwh, hours.Sum(hour => hour.ElectricityReliable
            ? hour.Result.Energies.ElectricityMwh
            : Math.Min(hour.Result.Energies.ElectricityMwh, installedMw)));

    public decimal AtBoundary(decimal generatorMwh) => InjectedMwh == 0 ? 0 : generatorMwh * InjectedMwh / Math.Max(GeneratedMwh, InjectedMwh);
}
