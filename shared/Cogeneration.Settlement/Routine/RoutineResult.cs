namespace Cogeneration.Settlement.Routine;

/// <summary>The outcome of the routine for an hour or a month.</summary>
/// <param name="SplitMwh">The electricity of the CHP part before the saving is tested; zero where there is no such part.</param>
public sealed record RoutineResult(Verdict Verdict, Energies Energies, RoutineConstants Constants, decimal SplitMwh = 0)
{
    public bool IsPaid => Verdict is Verdict.Full or Verdict.Partial;

    /// <summary>E_CHP.</summary>
    public decimal ChpMwh => IsPaid ? SplitMwh : 0;

    /// <summary>F_CHP, where there is a CHP part.</summary>
    public decimal? ChpFuelMwh => !HasChpPart ? null
        : ChpRoutine.ReachesThreshold(Energies, Constants) ? Energies.FuelMwh
        : (SplitMwh + Energies.HeatMwh) / Constants.ChpEfficiency;

    /// <summary>PESR_CHP, where there is a CHP part.</summary>
    public decimal? ChpSaving => ChpFuelMwh is { } fuel ? PrimaryEnergySaving.Ratio(new Energies(fuel, SplitMwh, Energies.HeatMwh), Constants) : null;

    /// <summary>The whole unit's PESR. Like the two efficiencies, it is null where the quantities are unreliable.</summary>
    public decimal? Saving => Verdict == Verdict.Unreliable ? null : PrimaryEnergySaving.Ratio(Energies, Constants);

    public decimal? OverallEfficiency => Verdict == Verdict.Unreliable ? null : Energies.OverallEfficiency;

    public decimal? HeatEfficiency => Verdict == Verdict.Unreliable ? null : Energies.HeatEfficiency;

    internal bool HasChpPart => IsPaid || Verdict == Verdict.LowSaving;
}
