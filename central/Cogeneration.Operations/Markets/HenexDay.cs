using System.Text.RegularExpressions;
using Cogeneration.Core.Calendar;

namespace Cogeneration.Operations.Markets;

/// <summary>A delivery day of the exchange: midnight to midnight on the CET clock, in periods numbered from 1.</summary>
readonly partial record struct HenexDay(LocalDate Date, int Minutes)
{
    public Instant Start => Date.AtStartOfDayInZone(Zones.Market).ToInstant();

    public int Periods => (int)((this with { Date = Date.PlusDays(1) }).Start - Start).TotalMinutes / Minutes;

    public bool ChangesClock => Periods * Minutes != 24 * 60;

    /// <summary>The auction that a TARGET cell, a title or a file name speaks of. The intraday ones have been LIDA, CRIDA and IDA.</summary>
    public static PriceMarket? MarketIn(string text) =>
        Intraday().Match(text) is { Success: true } match ? PriceMarket.Idm1 + (match.Groups[1].Value[0] - '1')
        : DayAhead().IsMatch(text) ? PriceMarket.Dam
        : null;

    public Instant StartOf(int period) => Start + Duration.FromMinutes((period - 1L) * Minutes);

    [GeneratedRegex("(?:IDA|IDM|Intra.?day[a-z ]*)[ _-]?([123])(?![0-9])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Intraday();

    [GeneratedRegex("(?<![a-z])(?:DAM|Day.?Ahead)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DayAhead();
}
