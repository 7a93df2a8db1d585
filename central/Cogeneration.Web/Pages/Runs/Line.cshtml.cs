using Cogeneration.Operations.Runs;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Web.Pages.Runs;

/// <summary>A day, a period or an hour of a line. The last figure is the one that is drawn.</summary>
sealed record LineRow(string Title, string Address, Verdict? Verdict, decimal?[] Figures);

/// <summary>One line of a statement by market day, and with <c>?day=</c> by period. Where the month is settled on its sums, what those sums are made of.</summary>
sealed class LineModel : RunPage
{
    public const string NetKey = "netEur";

    public static Phrase NetLabel { get; } = new("Net amount", "Καθαρό ποσό");

    public Phrase Label { get; private set; } = null!;

    public decimal Eur { get; private set; }

    public bool ByPeriod { get; private set; }

    public LocalDate? Day => Typed.Date(Asked("day"));

    public IReadOnlyList<LineRow> Rows { get; private set; } = [];

    protected override void Load()
    {
        var (month, key) = (RunLog.Settled(Central, Actor, Run.Id), Routed("line"));
        (Label, Eur) = key == NetKey ? (NetLabel, month.Statement.NetEur)
            : month.Statement.Lines.FirstOrDefault(line => line.Key == key) is { } found ? (found.Label, found.Eur)
            : throw new NotFoundException($"the statement has no line '{key}'.");
        ByPeriod = month.Periods.Count > 0;
        var parts = ByPeriod
            ? month.Periods.Select(period => (period.Start, period.Verdict, Figures: new[] { period.MqMwh, period.ContractMwh, period.AmountOf(key) }))
            : month.Hours.Select(hour => (hour.Start, hour.Result.Verdict, Figures: EnergiesOf(hour.Result)));
        var days = parts.ToLookup(part => part.Start.InZone(Zones.Market).Date);
        Rows = Day is { } day
            ? [.. days[day].Select(part => new LineRow(Reader.Clock(part.Start), $"/runs/{Run.Id}/working?time={part.Start.ToUtcText()}", part.Verdict, part.Figures))]
            : [.. days.Select(one => new LineRow(L.Date(one.Key), $"?day={one.Key.ToIsoText()}", null, [.. Enumerable.Range(0, 3).Select(at => one.Sum(part => part.Figures[at]))]))];
    }

    static decimal?[] EnergiesOf(RoutineResult hour) =>
        hour.Verdict == Verdict.Unreliable || hour.Energies.ElectricityMwh + hour.Energies.HeatMwh > hour.Constants.MaxOverallEfficiency * hour.Energies.FuelMwh
            ? [null, null, null]
            : [hour.Energies.FuelMwh, hour.Energies.HeatMwh, hour.Energies.ElectricityMwh];
}
