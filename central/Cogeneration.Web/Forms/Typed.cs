using System.Globalization;
using System.Text.RegularExpressions;

namespace Cogeneration.Web.Forms;

/// <summary>Numbers and dates as people type them, and as they are offered for editing.</summary>
static partial class Typed
{
    /// <summary>
    /// Either decimal mark is taken where only one reading is possible. The other language's mark before exactly three digits
    /// is refused: to a Greek, 1.250 is a thousand times what it is in a file.
    /// </summary>
    public static decimal? Number(string text, Language language)
    {
        text = text.Trim().Replace('−', '-');
        if (language == Language.Greek)
        {
            text = string.Concat(text.Select(c => c switch { ',' => '.', '.' => ',', _ => c }));
        }

        var plain = Ambiguous().IsMatch(text) ? null
            : Grouped().IsMatch(text) ? text.Replace(",", "", StringComparison.Ordinal)
            : text.Replace(',', '.');
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(plain, Plain, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 1e15m ? number : null;
    }

    public static string Text(decimal number, Language language) =>
        number.ToString(CultureInfo.InvariantCulture).Replace('.', language == Language.Greek ? ',' : '.');

    /// <summary>ISO, or with the day first.</summary>
    public static LocalDate? Date(string? text) =>
        DateOnly.TryParseExact(text?.Trim(), ["yyyy-M-d", "d/M/yyyy", "d.M.yyyy", "d-M-yyyy"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
        && day.Year is >= 1950 and <= 2199
            ? LocalDate.FromDateOnly(day)
            : null;

    public static MarketMonth? Month(string? text) =>
        MarketMonth.TryParse(text?.Split('/') is [var number, var year] ? $"{year.Trim()}-{number.Trim()}" : text, out var month) ? month : null;

    /// <summary>An instant in an address or a hidden field, with its offset.</summary>
    public static Instant? Instant(string? text) =>
        NodaTime.Text.OffsetDateTimePattern.ExtendedIso.Parse(text ?? "").TryGetValue(default, out var time) && time.Year is >= 2000 and <= 2199 ? time.ToInstant() : null;

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}
