using Cogeneration.Settlement.Routine;
using Microsoft.AspNetCore.Html;

namespace Cogeneration.Web.Pages.Units;

/// <summary>A column for each market day and a row for each hour of the Athens clock, from 01:00. The repeated autumn hour shares its cell.</summary>
sealed class VerdictMap(MarketMonth month, IReadOnlyList<JudgedHour> judged, IReadOnlySet<Instant> substituted, Func<JudgedHour, string> addressOf, Reader words)
{
    readonly Dictionary<Instant, JudgedHour> byStart = judged.ToDictionary(hour => hour.Start);
    readonly ILookup<(int Day, int Hour), Instant> cells = month.Hours().ToLookup(start => (start.InZone(Zones.Market).Day, start.InZone(Zones.Athens).Hour));

    public static IEnumerable<int> ClockHours => Enumerable.Range(1, 24).Select(hour => hour % 24);

    public IEnumerable<int> Days => Enumerable.Range(1, month.LastDay.Day);

    /// <summary>The cells are no tab stops: the list of unpaid hours leads the keyboard to the same places.</summary>
    public IHtmlContent Row(int clockHour)
    {
        var row = new HtmlContentBuilder();
        foreach (var day in Days)
        {
            row.AppendHtml("<td><div>");
            foreach (var start in cells[(day, clockHour)])
            {
                if (byStart.TryGetValue(start, out var hour))
                {
                    var marked = substituted.Contains(start);
                    row.AppendFormat(
                        "<a class=\"v {0}\" tabindex=\"-1\" href=\"{1}\" title=\"{2}\"></a>",
                        hour.Result.Verdict.ToWord() + (marked ? " substituted" : ""),
                        addressOf(hour),
                        $"{words.Time(start)} · {words[hour.Result.Verdict.Name()]}{(marked ? words[", with a substitute", ", με τιμή υποκατάστασης"] : "")}");
                }
                else
                {
                    row.AppendHtml("<span class=\"v unreported\"></span>");
                }
            }

            row.AppendHtml("</div></td>");
        }

        return row;
    }
}
