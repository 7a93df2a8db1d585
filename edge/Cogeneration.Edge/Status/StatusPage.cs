using static System.Net.WebUtility;

namespace Cogeneration.Edge.Status;

/// <summary>The status as one page with no script, no form and nothing to fetch.</summary>
static class StatusPage
{
    const string Style = """
        :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
        body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.4rem; } h2 { font-size: 1.05rem; margin: 1.8rem 0 .4rem; }
        p { margin: .4rem 0; padding: .4rem .8rem; border-left: 4px solid #2e8b57; background: #8881; overflow-wrap: anywhere; }
        p.warning { border-color: #c98a00; } p.fault { border-color: #d0342c; }
        dl { display: grid; grid-template-columns: max-content 1fr; gap: .15rem 1.5rem; margin-top: 1.4rem; }
        dt, th { font-weight: 600; } dd { margin: 0; overflow-wrap: anywhere; }
        div { overflow-x: auto; } table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
        th, td { text-align: left; padding: .25rem 1rem .25rem 0; border-bottom: 1px solid #8884; } .figure { text-align: right; }
        td:first-child, th { white-space: nowrap; }
        """;

    public static string Html(EdgeStatus status)
    {
        var findings = status.Faults.Select(fault => $"<p class=fault><b>Fault.</b> {HtmlEncode(fault)}</p>")
            .Concat(status.Warnings.Select(warning => $"<p class=warning><b>Warning.</b> {HtmlEncode(warning)}</p>"))
            .DefaultIfEmpty("<p>Nothing needs attention.</p>");
        var facts = StatusText.Facts(status).Where(fact => fact.Value is not null)
            .Select(fact => $"<dt>{fact.Label}</dt><dd>{HtmlEncode(fact.Value)}</dd>");
        return $"""
            <!doctype html>
            <html lang=en>
            <meta charset=utf-8>
            <meta name=viewport content="width=device-width, initial-scale=1">
            <meta http-equiv=refresh content=30>
            <title>{HtmlEncode(status.Unit)}: edge status</title>
            <style>{Style}</style>
            <h1>{HtmlEncode(status.Unit)}: edge status</h1>
            {string.Join('\n', findings)}
            <dl>{string.Join('\n', facts)}</dl>
            {Table("Meters", StatusText.Meters(status))}
            {Table("Last hours", StatusText.Hours(status))}
            </html>
            """;
    }

    static string Table(string title, TextTable table)
    {
        string Cell(string tag, int column, string? text) =>
            $"<{tag}{(table.Headings[column].StartsWith('>') ? " class=figure" : "")}>{HtmlEncode(text)}</{tag}>";
        string Row(string tag, IEnumerable<string?> cells) => $"<tr>{string.Concat(cells.Select((cell, column) => Cell(tag, column, cell)))}</tr>\n";
        var rows = table.Rows.Select(row => Row("td", row)).Prepend(Row("th", table.Headings.Select(heading => heading.TrimStart('>'))));
        return table.Rows.Count == 0 ? $"<h2>{title}</h2>None yet." : $"<h2>{title}</h2><div><table>{string.Concat(rows)}</table></div>";
    }
}
