using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Settlement.Routine;

/// <summary>Art. 10.4, as we read it: for a unit that is not dispatchable the routine runs once, on the month's sums.</summary>
static class MonthlyRoutine
{
    /// <summary>Reliable, with E + H ≤ maxOverallEfficiency·F.</summary>
    public static bool Counts(JudgedHour hour) =>
        hour.Result.Verdict != Verdict.Unreliable && ChpRoutine.IsPlausible(hour.Result.Energies, hour.Result.Constants);

    public static RoutineResult Run(IEnumerable<JudgedHour> hours, RoutineConstants constants, decimal installedMw)
    {
        var counted = hours.Where(Counts).ToList();
        var sums = counted.Aggregate(default(Energies), (sum, hour) => sum + hour.Result.Energies);
        return counted.Count == 0
            ? new RoutineResult(Verdict.Unreliable, sums, constants)
            : ChpRoutine.Run(sums, constants, installedMw, SavingTest.WholeUnit);
    }

    /// <summary>Art. 11.4: from 1 MW upward there is no CHP electricity without an approved annex.</summary>
    public static RoutineResult UnderAnnex(RoutineResult result, Terms terms) =>
        terms.AnnexApproved == true || PrimaryEnergySaving.IsSmall(terms.InstalledMw) ? result : result with { Verdict = Verdict.NoAnnex, SplitMwh = 0 };
}
