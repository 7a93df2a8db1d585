using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Wording;

/// <summary>Figures and dates as each language writes them, whatever the machine's culture.</summary>
public static class LocalFormats
{
    static readonly NumberFormatInfo GreekNumbers = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    static readonly string[] GreekMonths =
    [
        "Ιανουάριος", "Φεβρουάριος", "Μάρτιος", "Απρίλιος", "Μάιος", "Ιούνιος",
        "Ιούλιος", "Αύγουστος", "Σεπτέμβριος", "Οκτώβριος", "Νοέμβριος", "Δεκέμβριος",
    ];

    /// <summary><c>1,234.50</c> or <c>1.234,50</c>.</summary>
    public static string Number(this Language language, decimal value, int decimals) =>
        Rounded.To(value, decimals).ToString($"N{decimals}", Numbers(language));

    /// <summary>Up to six decimals, without trailing zeros or grouping, as in an equation.</summary>
    public static string Short(this Language language, decimal value) => Rounded.To(value, 6).ToString("0.######", Numbers(language));

    /// <summary>A price, with two decimals and up to four more where it has them.</summary>
    public static string Price(this Language language, decimal value) => Rounded.To(value, 6).ToString("#,0.00####", Numbers(language));

    public static string Percent(this Language language, decimal ratio, int decimals = 1) => $"{language.Number(ratio * 100, decimals)} %";

    public static string Date(this Language language, LocalDate date) =>
        language == Language.Greek ? date.ToString("dd'/'MM'/'uuuu", CultureInfo.InvariantCulture) : date.ToIsoText();

    /// <summary>Athens time. The offset tells the repeated autumn hour apart.</summary>
    public static string Time(this Language language, Instant time) =>
        $"{language.Date(time.AthensDate())} {time.InZone(Zones.Athens).ToString("HH':'mm o<m>", CultureInfo.InvariantCulture)}";

    public static string Month(this Language language, MarketMonth month) =>
        $"{(language == Language.Greek ? GreekMonths[month.Month - 1] : DateTimeFormatInfo.InvariantInfo.GetMonthName(month.Month))} {month.Year}";

    /// <summary>The number of an equation or article.</summary>
    public static string Reference(this Language language, string reference) =>
        language == Language.Greek ? reference.Replace("Art.", "Άρθρο", StringComparison.Ordinal) : reference;

    static NumberFormatInfo Numbers(Language language) => language == Language.Greek ? GreekNumbers : NumberFormatInfo.InvariantInfo;
}
