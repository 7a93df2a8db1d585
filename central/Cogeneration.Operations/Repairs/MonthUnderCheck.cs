using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Repairs;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Operations.Repairs;

/// <summary>
/// What the checks of a unit's month look at. It needs no eligibility and no market data, so that hours can be checked as soon as
/// they come.
/// </summary>
sealed class MonthUnderCheck
{
    readonly RoutineConstants? routine;
    readonly CheckedHours context;

    public MonthUnderCheck(Sql sql, string unit, MarketMonth month)
    {
        var registry = Registries.Require(sql, unit);
        var entry = registry.Nearest<Unit>(unit, month.LastDay)!;
        var standing = new StandingInputs(sql, month, unit);
        routine = registry.Nearest<CertifiedRoutine>(unit, month.FirstDay)?.ConstantsFor(entry);
        Plant = PlantHours.Monthly(sql, unit, month);
        Stamp = StampOf(standing, unit, Plant?.File.Id);
        context = new CheckedHours([], entry.InstalledMw, routine?.MaxOverallEfficiency ?? RoutineConstants.DefaultMaxOverallEfficiency)
        {
            Balancing = standing.Head(unit, SeriesKind.Balancing) is { } balancing
                ? SeriesRows.Balancing(SeriesStore.Open(sql, balancing.Id), new PriceBook(month, null))
                : [],
            InjectedMwh = Plant is null ? null : SeriesStore.Rows(sql, standing.Head(unit, SeriesKind.Injection)?.Id).FirstOrDefault()?.Values[0],
            History = PlantHours.Live(sql, unit, month.Previous),
        };
    }

    /// <summary>Null until the monthly file is accepted.</summary>
    public JudgedMonth? Plant { get; }

    public string Stamp { get; }

    public decimal InstalledMw => context.InstalledMw;

    public decimal MaxOverallEfficiency => context.MaxOverallEfficiency;

    public IReadOnlyList<SecondaryHour> History => context.History;

    /// <summary>Differs whenever data that the checks look at does.</summary>
    public static string StampOf(StandingInputs standing, string unit, long? plantFile) => string.Create(
        CultureInfo.InvariantCulture,
        $"{plantFile} {standing.SealVersion(unit)} {standing.SubstituteVersion(unit)} {standing.Head(unit, SeriesKind.Balancing)?.Id} {standing.Head(unit, SeriesKind.Injection)?.Id}");

    public CheckedHours ToCheck(IReadOnlyList<SecondaryHour> hours) => context with { Hours = hours };

    /// <summary>The unreliable values that the unit's routine reads.</summary>
    public IEnumerable<SecondaryQuantity> Doubted(SecondaryHour hour) => hour.Quantities.Where(value => !value.Reliable && value.Name switch
    {
        SecondaryQuantity.Fuel or SecondaryQuantity.Electricity or SecondaryQuantity.UsefulHeat => true,
        SecondaryQuantity.FullCondensing => routine is { PowerLossCoefficient: null },
        _ => false,
    });
}
