using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Wording;
using static Cogeneration.Core.Quantities.SecondaryQuantity;

namespace Cogeneration.Settlement.Repairs;

/// <summary>Compares efficiencies, not energies: load changes from month to month, but what a machine makes of its fuel hardly does.</summary>
static class HistoryCheck
{
    const int FewestHours = 72;
    const decimal LowestLoad = 0.3m;
    const decimal HourlyDeparture = 0.25m;
    const decimal MonthlyDeparture = 0.10m;
    const decimal HeatAboveBest = 1.25m;

    public static IEnumerable<Finding> Run(CheckedHours data)
    {
        var (past, now) = (Running(data.History, data.InstalledMw), Running(data.Hours, data.InstalledMw));
        if (past.Count < FewestHours)
        {
            return [];
        }

        var usual = Median(past);
        var bestHeat = past.Max(hour => hour.Heat);
        var departing = now.Where(hour => Math.Abs(hour.Electrical - usual) > HourlyDeparture * usual).Select(hour => hour.Hour);
        var hotter = now.Where(hour => hour.Heat > bestHeat * HeatAboveBest).Select(hour => hour.Hour);
        return
        [
            .. DataChecks.Stretches(departing, DataCheck.History, null, new(
                $"electrical efficiency is far from its usual {Language.English.Percent(usual)}",
                $"η ηλεκτρική απόδοση απέχει πολύ από τη συνήθη, {Language.Greek.Percent(usual)}")),
            .. DataChecks.Stretches(hotter, DataCheck.History, UsefulHeat, new(
                $"heat is far above its earlier highest share of the fuel, {Language.English.Percent(bestHeat ?? 0)}",
                $"η θερμότητα υπερβαίνει κατά πολύ το έως τώρα μέγιστο ποσοστό της επί του καυσίμου, {Language.Greek.Percent(bestHeat ?? 0)}")),
            .. Drift(data.Hours, now, usual),
        ];
    }

    static IEnumerable<Finding> Drift(IReadOnlyList<SecondaryHour> hours, List<RunningHour> running, decimal usual)
    {
        if (running.Count >= FewestHours && Median(running) is var median && Math.Abs(median - usual) > MonthlyDeparture * usual)
        {
            Phrase message = new(
                $"electrical efficiency is {Language.English.Percent(median)}, and was {Language.English.Percent(usual)}",
                $"η ηλεκτρική απόδοση είναι {Language.Greek.Percent(median)}, ενώ ήταν {Language.Greek.Percent(usual)}");
            yield return new Finding(DataCheck.History, hours[0].Start, hours.Count, null, message) { OfWholeMonth = true };
        }
    }

    static decimal Median(List<RunningHour> hours) => hours.Select(hour => hour.Electrical).Order().ElementAt(hours.Count / 2);

    /// <summary>Starts and stops have efficiencies of their own, and are left out.</summary>
    static List<RunningHour> Running(IEnumerable<SecondaryHour> hours, decimal installedMw) =>
    [
        .. from hour in hours
           let fuel = hour.ReliableMwh(Fuel)
           let electricity = hour.ReliableMwh(Electricity)
           where electricity > 0 && electricity >= LowestLoad * installedMw && fuel > electricity / 10
           select new RunningHour(hour, electricity.Value / fuel.Value, hour.ReliableMwh(UsefulHeat) / fuel),
    ];

    sealed record RunningHour(SecondaryHour Hour, decimal Electrical, decimal? Heat);
}
