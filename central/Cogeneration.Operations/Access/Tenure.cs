using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Operations.Access;

/// <summary>
/// When one producer held a unit that has changed hands, in market days. As in the registry, the first entry also answers for all that came
/// before it, and each entry for all until the next.
/// </summary>
sealed class Tenure
{
    /// <summary>From a first day to the first day of the next holder. Null is no limit.</summary>
    readonly List<(LocalDate? From, LocalDate? Before)> spans = [];

    /// <param name="entries">All the unit's entries, by first day.</param>
    public Tenure(IReadOnlyList<Unit> entries, string producer)
    {
        foreach (var (index, entry) in entries.Index().Where(entry => entry.Item.Producer == producer))
        {
            var before = entries.ElementAtOrDefault(index + 1)?.From;
            if (index > 0 && entries[index - 1].Producer == producer)
            {
                spans[^1] = (spans[^1].From, before);
            }
            else
            {
                spans.Add((index == 0 ? null : entry.From, before));
            }
        }
    }

    public static LocalDate DayOf(Instant time) => time.InZone(Zones.Market).Date;

    public bool Covers(LocalDate first, LocalDate last) => spans.Exists(span => !(first < span.From) && !(last >= span.Before));

    /// <summary>Whether it has any day from the first through the last, of which null is no limit.</summary>
    public bool Touches(LocalDate first, LocalDate? last) => spans.Exists(span => !(last < span.From) && !(first >= span.Before));

    /// <summary>The month itself if it was held whole, or else the last before it that was, or else the first.</summary>
    public MarketMonth? Nearest(MarketMonth month)
    {
        var near = WholeMonths().Select(span => month < span.First ? span.First.Value : month > span.Last ? span.Last.Value : month).ToList();
        return near.Where(held => held <= month).Max(held => (MarketMonth?)held) ?? near.Min(held => (MarketMonth?)held);
    }

    /// <summary>SQL: the months from one column through another were held whole.</summary>
    public string MonthsIn(string first, string last) =>
        Either(WholeMonths().Select(span => (span.First is { } from ? $"{first} >= '{from}'" : null, span.Last is { } to ? $"{last} <= '{to}'" : null)));

    /// <summary>SQL: the instant in a column falls on a day that was held.</summary>
    public string TimeIn(string column) => Either(spans.Select(span => (Bound($"{column} >=", span.From), Bound($"{column} <", span.Before))));

    static string? Bound(string comparison, LocalDate? day) => day is { } given
        ? string.Create(CultureInfo.InvariantCulture, $"{comparison} {given.AtStartOfDayInZone(Zones.Market).ToInstant().ToUnixTimeMilliseconds()}")
        : null;

    static string Either(IEnumerable<(string? Lower, string? Upper)> ranges) =>
        $"({string.Join(" OR ", ranges.Select(range => $"({range.Lower ?? "1 = 1"} AND {range.Upper ?? "1 = 1"})").Append("1 = 0"))})";

    IEnumerable<(MarketMonth? First, MarketMonth? Last)> WholeMonths() => spans
        .Select(span => (
            First: span.From is { } from ? MarketMonth.Of(from.PlusDays(-1)).Next : (MarketMonth?)null,
            Last: span.Before is { } before ? MarketMonth.Of(before).Previous : (MarketMonth?)null))
        .Where(span => !(span.First > span.Last));
}
