using System.Globalization;
using System.Text.RegularExpressions;

namespace Cogeneration.Core.Tables;

/// <summary>A date and time as a cell holds it, with its offset if it has one.</summary>
public readonly partial record struct WrittenTime(LocalDateTime Local, Offset? Offset)
{
    const int MaxLength = 64;
    const string Clock = @"(?:[T ,]\s*(?<h>[0-9]{1,2}):(?<n>[0-9]{2})(?::(?<s>[0-9]{2})(?:[.,](?<f>[0-9]{1,9}))?)?\s*(?<half>AM|PM|[πμ]\.?μ\.?)?)?"
        + @"\s*(?<zone>(?:UTC|GMT)?(?<sign>[+-])(?<oh>[0-9]{1,2}):?(?<om>[0-9]{2})?|Z|UTC|GMT)?$";

    static readonly string[] Months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    static readonly LocalDateTime ExcelEpoch = new(1899, 12, 30, 0, 0);

    /// <summary>Null where the cell is no date. A date such as 01/02/2026 is read in the given order.</summary>
    public static WrittenTime? Read(Cell cell, DateOrder order = DateOrder.DayFirst) => cell.Value switch
    {
        DateTime time => FromDays((decimal)(time - ExcelEpoch.ToDateTimeUnspecified()).TotalDays),
        double number => Math.Abs(number) < 1e14 ? FromNumber((decimal)number) : null,
        int number => FromNumber(number),
        string { Length: <= MaxLength } text => FromText(text, order),
        _ => null,
    };

    internal static bool HasYearLast(Cell cell) => cell.Value is string { Length: <= MaxLength } text && YearLast().IsMatch(text);

    /// <summary>For a date whose year comes last: the order that it proves, and whether it has the AM or PM of an American export.</summary>
    internal static (DateOrder? Proves, bool LooksAmerican) Evidence(Cell cell)
    {
        if (cell.Value is not string { Length: <= MaxLength } text || YearLast().Match(text) is not { Success: true } match)
        {
            return (null, false);
        }

        var (first, second) = (Number(match, "a"), Number(match, "b"));
        return (first > 12 && second <= 12 ? DateOrder.DayFirst : second > 12 && first <= 12 ? DateOrder.MonthFirst : null, match.Groups["half"].Value is [_, 'M' or 'm']);
    }

    static WrittenTime? FromText(string text, DateOrder order)
    {
        if (YearFirst().Match(text) is { Success: true } iso)
        {
            return Compose(iso, Number(iso, "y"), Number(iso, "a"), Number(iso, "b"));
        }

        if (YearLast().Match(text) is { Success: true } local)
        {
            var year = Year(local);
            return order == DateOrder.DayFirst ? Compose(local, year, Number(local, "b"), Number(local, "a")) : Compose(local, year, Number(local, "a"), Number(local, "b"));
        }

        if (MonthName().Match(text) is { Success: true } named)
        {
            var month = Array.IndexOf(Months, named.Groups["month"].Value.ToLowerInvariant()) + 1;
            return Compose(named, Year(named), month, Number(named, "a"));
        }

        return decimal.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? FromNumber(number) : null;
    }

    /// <summary>The ranges do not meet: Excel's days, 20260301, then Unix seconds and milliseconds.</summary>
    static WrittenTime? FromNumber(decimal number) => number switch
    {
        >= 36_526 and < 110_000 => FromDays(number),
        >= 2000_01_01 and <= 2199_12_31 when decimal.IsInteger(number) => FromText(((int)number).ToString("0000-00-00", CultureInfo.InvariantCulture), default),
        >= 946_684_800 and < 7_000_000_000 => FromNumber(number * 1000),
        >= 946_684_800_000 and < 7_000_000_000_000 => new WrittenTime(Instant.FromUnixTimeMilliseconds((long)number).InUtc().LocalDateTime, NodaTime.Offset.Zero),
        _ => null,
    };

    /// <summary>A fraction of a day cannot hold a quarter-hour exactly, so it is rounded to the second.</summary>
    static WrittenTime? FromDays(decimal days) => days is >= 2 and < 110_000 ? new WrittenTime(ExcelEpoch.PlusSeconds((long)Math.Round(days * 86_400)), null) : null;

    static WrittenTime? Compose(Match match, int year, int month, int day)
    {
        var (hour, minute, second) = (Number(match, "h"), Number(match, "n"), Number(match, "s"));
        if (match.Groups["half"].Value is [var half, ..] && hour <= 12)
        {
            hour = (hour % 12) + (half is 'P' or 'p' or 'μ' or 'Μ' ? 12 : 0);
        }

        var offsetMinutes = (Number(match, "oh") * 60) + Number(match, "om");
        var valid = year is >= 1900 and <= 2199 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            && (hour < 24 || (hour, minute, second) == (24, 0, 0)) && minute < 60 && second < 60 && offsetMinutes <= 14 * 60 && Number(match, "om") < 60;
        if (!valid)
        {
            return null;
        }

        var milliseconds = int.Parse(match.Groups["f"].Value.PadRight(3, '0').AsSpan(0, 3), CultureInfo.InvariantCulture);
        var local = new LocalDateTime(year, month, day, 0, minute, second, milliseconds).PlusHours(hour);
        return new WrittenTime(local, match.Groups["zone"].Success ? NodaTime.Offset.FromSeconds(offsetMinutes * (match.Groups["sign"].Value == "-" ? -60 : 60)) : null);
    }

    static int Year(Match match) => Number(match, "y") + (match.Groups["y"].Length == 2 ? 2000 : 0);

    static int Number(Match match, string group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"^(?<y>[0-9]{4})[-/.](?<a>[0-9]{1,2})[-/.](?<b>[0-9]{1,2})" + Clock, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex YearFirst();

    [GeneratedRegex(@"^(?<a>[0-9]{1,2})[-/.](?<b>[0-9]{1,2})[-/.](?<y>[0-9]{4}|[0-9]{2})" + Clock, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^(?:(?<a>[0-9]{1,2})[- ](?<month>[a-z]{3})[a-z]*[- ]|(?<month>[a-z]{3})[a-z]* (?<a>[0-9]{1,2}),? )(?<y>[0-9]{4}|[0-9]{2})" + Clock,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MonthName();
}
