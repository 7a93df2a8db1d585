using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Wording;
using static Cogeneration.Core.Quantities.SecondaryQuantity;

namespace Cogeneration.Settlement.Repairs;

/// <summary>The hours to check, which may be part of a month, and whatever else is known. A check that lacks its data is not made.</summary>
public sealed record CheckedHours(
    IReadOnlyList<SecondaryHour> Hours, decimal InstalledMw, decimal MaxOverallEfficiency = RoutineConstants.DefaultMaxOverallEfficiency)
{
    public IReadOnlyList<BalancingRow> Balancing { get; init; } = [];

    /// <summary>The metered injection of all these hours together.</summary>
    public decimal? InjectedMwh { get; init; }

    /// <summary>Earlier hours of the same unit.</summary>
    public IReadOnlyList<SecondaryHour> History { get; init; } = [];
}

/// <summary>The Code has no checks of its own. These follow the Cyprus market rules, Chapter Η 3.3; the limits are ours.</summary>
public static class DataChecks
{
    const decimal ElectricityPerInstalledMw = 1.2m;
    const decimal ThermalPerInstalledMw = 25;
    const decimal MeterTolerance = 1.02m;
    const decimal ResolutionMwh = 0.001m;
    const int FlatHours = 6;

    static readonly string[] Checked = [Fuel, Electricity, UsefulHeat, FullCondensing];

    public static IReadOnlyList<Finding> Run(MonthInputs inputs, IReadOnlyList<SecondaryHour> history) =>
        Run(new CheckedHours(inputs.Hours, inputs.Terms.InstalledMw, inputs.Terms.Routine.MaxOverallEfficiency)
        {
            Balancing = inputs.Balancing,
            InjectedMwh = inputs.Terms.InjectedMwh,
            History = history,
        });

    /// <summary>In order of time. Values whose flag is false are already in doubt and are not checked.</summary>
    public static IReadOnlyList<Finding> Run(CheckedHours given)
    {
        var data = given with { Hours = [.. given.Hours.OrderBy(hour => hour.Start)] };
        IEnumerable<Finding> findings =
        [
            .. Checked.SelectMany(name => Range(data, name)),
            .. EnergyBalance(data),
            .. HourlyInjection(data),
            .. TotalInjection(data),
            .. Checked.Take(3).SelectMany(name => FlatLines(data.Hours, name)),
            .. HistoryCheck.Run(data),
        ];
        return [.. findings.OrderBy(finding => finding.Start)];
    }

    /// <summary>Null where the quantity is absent or unreliable.</summary>
    internal static decimal? ReliableMwh(this SecondaryHour hour, string name) =>
        hour.Find(name) is { Reliable: true } value ? value.Kwh * Energies.MwhPerKwh : null;

    /// <summary>One finding for each run of consecutive hours that fail.</summary>
    internal static IEnumerable<Finding> Stretches(IEnumerable<SecondaryHour> failing, DataCheck check, string? quantity, Phrase message) =>
        Runs(failing, (_, _) => true).Select(run => new Finding(check, run[0].Start, run.Count, quantity, message));

    static IEnumerable<Finding> Range(CheckedHours data, string name)
    {
        var (limit, what) = (data.InstalledMw * (name is Fuel or UsefulHeat ? ThermalPerInstalledMw : ElectricityPerInstalledMw), Names.OfQuantity(name));
        Phrase message = new(
            $"{what.English} is outside 0 to {Language.English.Short(limit)} MWh an hour",
            $"{what.Greek}: εκτός του εύρους 0 έως {Language.Greek.Short(limit)} MWh ανά ώρα");
        return Stretches(data.Hours.Where(hour => hour.ReliableMwh(name) is { } mwh && (mwh < 0 || mwh > limit)), DataCheck.Range, name, message);
    }

    static IEnumerable<Finding> EnergyBalance(CheckedHours data) => Stretches(
        data.Hours.Where(hour => hour.ReliableMwh(Electricity) + hour.ReliableMwh(UsefulHeat) > data.MaxOverallEfficiency * hour.ReliableMwh(Fuel)),
        DataCheck.EnergyBalance,
        null,
        Causes.AboveLimit(data.MaxOverallEfficiency));

    static IEnumerable<Finding> HourlyInjection(CheckedHours data)
    {
        var injected = data.Balancing.AggregateBy(row => row.Start.StartOfHour(), 0m, (sum, row) => sum + row.MqMwh).ToDictionary();
        return Stretches(
            data.Hours.Where(hour => injected.TryGetValue(hour.Start, out var mwh) && mwh > 0 && Exceeds(mwh, hour.ReliableMwh(Electricity))),
            DataCheck.InjectionAboveGeneration,
            Electricity,
            new("more was injected than generated", "η έγχυση υπερβαίνει την παραγωγή"));
    }

    /// <summary>An unreliable hour may have generated anything up to the installed capacity.</summary>
    static IEnumerable<Finding> TotalInjection(CheckedHours data)
    {
        var generated = data.Hours.Sum(hour => hour.ReliableMwh(Electricity) ?? data.InstalledMw);
        if (data is { InjectedMwh: { } injected, Hours: [var first, ..] } && Exceeds(injected, generated))
        {
            Phrase message = new(
                $"{Language.English.Number(injected, 3)} MWh were injected, but at most {Language.English.Number(generated, 3)} MWh generated",
                $"εγχύθηκαν {Language.Greek.Number(injected, 3)} MWh, αλλά παράχθηκαν το πολύ {Language.Greek.Number(generated, 3)} MWh");
            yield return new Finding(DataCheck.InjectionAboveGeneration, first.Start, data.Hours.Count, Electricity, message) { OfWholeMonth = true };
        }
    }

    static bool Exceeds(decimal injectedMwh, decimal? generatedMwh) => injectedMwh > (generatedMwh * MeterTolerance) + ResolutionMwh;

    /// <summary>A stopped plant gives zeros; a stuck transmitter gives the same other value again and again.</summary>
    static IEnumerable<Finding> FlatLines(IEnumerable<SecondaryHour> hours, string name) =>
        Runs(hours.Where(hour => hour.ReliableMwh(name) is not (null or 0)), (a, b) => a.ReliableMwh(name) == b.ReliableMwh(name))
            .Where(run => run.Count >= FlatHours)
            .Select(run => new Finding(DataCheck.FlatLine, run[0].Start, run.Count, name, Phrase.Of(language =>
                $"{Names.OfQuantity(name).In(language)}{(language == Language.Greek ? ": σταθερά" : " stays at")} {language.Short(run[0].Find(name)!.Kwh)} kWh")));

    static List<List<SecondaryHour>> Runs(IEnumerable<SecondaryHour> hours, Func<SecondaryHour, SecondaryHour, bool> alike)
    {
        var runs = new List<List<SecondaryHour>>();
        foreach (var hour in hours)
        {
            if (runs is not [.., [.., var last]] || last.Start + Instants.Hour != hour.Start || !alike(last, hour))
            {
                runs.Add([]);
            }

            runs[^1].Add(hour);
        }

        return runs;
    }
}
