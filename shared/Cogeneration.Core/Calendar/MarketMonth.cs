using System.Globalization;
using System.Text.Json.Serialization;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;

namespace Cogeneration.Core.Calendar;

/// <summary>
/// Annex I.2.2.1: a month runs from 01:00 Athens time on its first day to 01:00 on the first day of the next.
/// Our reading: the Code writes EET, and we take it as the Athens clock with its summer time.
/// </summary>
[JsonConverter(typeof(MarketMonthJson))]
public readonly record struct MarketMonth(int Year, int Month) : IComparable<MarketMonth>
{
    public const int PeriodsPerHour = 4;

    public LocalDate FirstDay => new(Year, Month, 1);

    public LocalDate LastDay => FirstDay.PlusMonths(1).PlusDays(-1);

    public Instant Start => FirstDay.AtStartOfDayInZone(Zones.Market).ToInstant();

    /// <summary>The first instant that is not in the month.</summary>
    public Instant End => Next.Start;

    public Interval Interval => new(Start, End);

    public int HourCount => (int)((End - Start).TotalHours);

    public int PeriodCount => HourCount * PeriodsPerHour;

    public MarketMonth Next => Plus(1);

    public MarketMonth Previous => Plus(-1);

    /// <summary>The plant's monthly file is due by the end of this day, the 8th of the next month.</summary>
    public LocalDate FileDueOn => Next.FirstDay.PlusDays(7);

    public static MarketMonth Containing(Instant time) => Of(time.InZone(Zones.Market).Date);

    public static MarketMonth Of(LocalDate day) => new(day.Year, day.Month);

    public static bool TryParse(string? text, out MarketMonth month)
    {
        var valid = DateOnly.TryParseExact(text?.Trim(), ["yyyy-MM", "yyyy-M"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            && day.Year is >= 2000 and <= 2199;
        month = valid ? new MarketMonth(day.Year, day.Month) : default;
        return valid;
    }

    public static MarketMonth Parse(string text) =>
        TryParse(text, out var month) ? month : throw new RefusedException("", $"'{text}' is not a month. Write it as 2026-03.");

    public MarketMonth Plus(int months) => Of(FirstDay.PlusMonths(months));

    public bool Contains(Instant time) => Interval.Contains(time);

    public IEnumerable<Instant> Hours() => Starts(Instants.Hour, HourCount);

    public IEnumerable<Instant> Periods() => Starts(Instants.Period, PeriodCount);

    public int CompareTo(MarketMonth other) => (Year, Month).CompareTo((other.Year, other.Month));

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Year:0000}-{Month:00}");

    public static bool operator <(MarketMonth left, MarketMonth right) => left.CompareTo(right) < 0;

    public static bool operator <=(MarketMonth left, MarketMonth right) => left.CompareTo(right) <= 0;

    public static bool operator >(MarketMonth left, MarketMonth right) => left.CompareTo(right) > 0;

    public static bool operator >=(MarketMonth left, MarketMonth right) => left.CompareTo(right) >= 0;

    IEnumerable<Instant> Starts(Duration step, int count)
    {
        var start = Start;
        return Enumerable.Range(0, count).Select(index => start + (step * index));
    }
}
