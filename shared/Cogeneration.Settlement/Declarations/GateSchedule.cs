using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;

namespace Cogeneration.Settlement.Declarations;

/// <summary>The occasions on which a declaration can be made or amended, in order.</summary>
public enum Gate
{
    /// <summary>The declaration itself. All the others take amendments.</summary>
    First,
    DayAhead,
    Intraday1,
    Intraday2,
    Intraday3,
}

/// <summary>Both deadlines are inclusive. A submission can change the periods from <paramref name="CoversFrom"/> onward.</summary>
public sealed record GateDeadline(Gate Gate, Instant SubmitBy, Instant? DecideBy, Instant CoversFrom);

/// <summary>A time on the market clock (CET), on the day of delivery or before it. Written as <c>D-1 12:00</c>.</summary>
public sealed record GateTime(int DaysBefore, LocalTime Time)
{
    internal const int MostDaysBefore = 7;

    public static GateTime? Parse(string? text) =>
        text?.ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries) is [("D" or ['D', '-', >= '0' and <= '7']) and var day, var clock]
        && TimeOnly.TryParseExact(clock, "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? new GateTime(day == "D" ? 0 : day[2] - '0', LocalTime.FromTimeOnly(time))
            : null;

    /// <summary>Of a repeated time the earlier is taken; a skipped one moves forward with the clock.</summary>
    public Instant For(LocalDate delivery) => delivery.PlusDays(-DaysBefore).At(Time).InZoneLeniently(Zones.Market).ToInstant();

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"D{(DaysBefore == 0 ? "" : -DaysBefore)} {Time:HH':'mm}");
}

/// <summary>The exchange's timetable for the days of delivery from <paramref name="From"/>. The Code refers to it and does not give it.</summary>
/// <param name="PeriodMinutes">The market period: 15 or 60.</param>
/// <param name="Intraday3DeliversFrom">The third auction trades only the rest of the day from this time.</param>
public sealed record GateSchedule(
    LocalDate From,
    int PeriodMinutes,
    GateTime DayAheadCloses,
    GateTime DayAheadValidationStarts,
    GateTime Intraday1Opens,
    GateTime Intraday2Opens,
    GateTime Intraday3Closes,
    GateTime Intraday3DeliversFrom)
{
    /// <summary>Art. 15.2, 15.4 and 15.5. Our reading: their hours and minutes are elapsed time, also across a clock change.</summary>
    public IReadOnlyList<GateDeadline> Deadlines(LocalDate day)
    {
        GateDeadline Before(Gate gate, GateTime time, int submitMinutes, int? decideMinutes) => new(
            gate,
            time.For(day) - Duration.FromMinutes(submitMinutes),
            decideMinutes is { } minutes ? time.For(day) - Duration.FromMinutes(minutes) : null,
            gate == Gate.Intraday3 ? Intraday3DeliversFrom.For(day) : StartOf(day));
        return
        [
            Before(Gate.First, DayAheadCloses, 12 * 60, null),
            Before(Gate.DayAhead, DayAheadValidationStarts, 150, 105),
            Before(Gate.Intraday1, Intraday1Opens, 45, 0),
            Before(Gate.Intraday2, Intraday2Opens, 45, 0),
            Before(Gate.Intraday3, Intraday3Closes, 120, 75),
        ];
    }

    /// <summary>A day of delivery runs on the market clock, and has 23, 24 or 25 hours.</summary>
    public IReadOnlyList<Instant> Periods(LocalDate day)
    {
        var (start, length) = (StartOf(day), Duration.FromMinutes(PeriodMinutes));
        return [.. Enumerable.Range(0, (int)(StartOf(day.PlusDays(1)) - start).TotalMinutes / PeriodMinutes).Select(index => start + (length * index))];
    }

    /// <summary>Each fault names its key.</summary>
    public IEnumerable<Fault> Faults()
    {
        GateTime[] times = [DayAheadCloses, DayAheadValidationStarts, Intraday1Opens, Intraday2Opens, Intraday3Closes, Intraday3DeliversFrom];
        if (From.Year is < 2000 or > 2199 || times.Any(time => time.DaysBefore is < 0 or > GateTime.MostDaysBefore))
        {
            return [new Fault("from", $"give a day from 2000 to 2199, and times from D-{GateTime.MostDaysBefore} to D.")];
        }

        var deadlines = Deadlines(From);
        string[] keys = ["dayAheadValidationStarts", "intraday1Opens", "intraday2Opens", "intraday3Closes"];
        return new[]
        {
            PeriodMinutes is 15 or 60 ? null : new Fault("periodMinutes", "give 15 or 60."),
            Intraday3DeliversFrom.DaysBefore == 0 && Intraday3DeliversFrom.For(From) >= Intraday3Closes.For(From)
                ? null
                : new Fault("intraday3DeliversFrom", "delivery begins on day D, once the third auction has closed."),
        }.OfType<Fault>().Concat(keys
            .Where((_, index) => deadlines[index + 1].SubmitBy <= deadlines[index].SubmitBy)
            .Select(key => new Fault(key, "its deadline would not be later than that of the gate before it.")));
    }

    static Instant StartOf(LocalDate day) => day.AtStartOfDayInZone(Zones.Market).ToInstant();
}
