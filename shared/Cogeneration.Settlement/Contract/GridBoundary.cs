using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Settlement.Contract;

/// <summary>
/// From the generator terminals to the grid, for one period. The floors at zero are our reading: a unit that absorbs power has no CHP quantity.
/// </summary>
static class GridBoundary
{
    /// <summary>Annex I (1): E' = E_CHP·MQ⁺/E.</summary>
    public static decimal AtBoundary(RoutineResult hour, BalancingRow period) =>
        !hour.IsPaid || period.MqMwh <= 0 ? 0
        : hour.Verdict == Verdict.Full ? period.MqMwh
        : hour.ChpMwh * period.MqMwh / hour.Energies.ElectricityMwh;

    /// <summary>Annex I (2): INST = (MQ − FIMB)⁺.</summary>
    public static decimal Instructed(BalancingRow period) => Math.Max(period.MqMwh - period.FimbMwh, 0);

    /// <summary>Annex I (3), (4): E_D = min(E', INST). Energy beyond the dispatch instruction earns no tariff.</summary>
    public static decimal WithinInstruction(decimal atBoundary, decimal instructed) => Math.Min(atBoundary, instructed);
}
