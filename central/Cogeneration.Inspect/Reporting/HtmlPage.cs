using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Cogeneration.Inspect.Showing;

namespace Cogeneration.Inspect.Reporting;

/// <summary>One HTML file that loads nothing. Text reaches it only through <see cref="Text"/>, which encodes it; tags and classes are the program's own.</summary>
sealed class HtmlPage
{
    static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    readonly StringBuilder body = new();

    public void Text(string tag, string? text, string? style = null) => Within(tag, style, () => body.Append(Encoder.Encode(WithoutOverrides(text ?? ""))));

    public void Within(string tag, string? style, Action content)
    {
        body.Append('<').Append(tag).Append(style is null ? "" : $" class=\"{style}\"").Append('>');
        content();
        body.Append("</").Append(tag).Append(">\n");
    }

    public void Add(Section section, string heading = "h3") => Within("section", null, () =>
    {
        Text(heading, section.Title);
        section.Blocks.ToList().ForEach(Add);
    });

    public void Add(Block block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                Text("p", paragraph.Text);
                break;
            case Verbatim verbatim:
                Text("pre", verbatim.Text.TrimEnd());
                break;
            case Facts facts:
                Within("table", "facts", () => facts.Lines.Where(line => line.Value is not null).ToList().ForEach(line => Within("tr", null, () =>
                {
                    Text("th", line.Label);
                    Text("td", line.Value, StyleOf(line.Value, ""));
                })));
                break;
            case Grid { Rows.Count: > 0 } grid:
                Within("table", "grid", () =>
                {
                    Within("thead", null, () => Row("th", grid.Headings, [.. grid.Headings.Select(heading => heading.TrimStart('>'))]));
                    Within("tbody", null, () => grid.Rows.ToList().ForEach(row => Row("td", grid.Headings, row)));
                });
                break;
        }
    }

    public string Finish(string title)
    {
        using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Encoder.Encode(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            {body}</body>
            </html>

            """;
    }

    // These would turn the words after them around.
    static string WithoutOverrides(string text) => string.Concat(text.Select(c => c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? '?' : c));

    static string? StyleOf(string? cell, string heading) =>
        heading.StartsWith('>') ? "figure"
        : cell is { Length: 16 or 64 } && cell.All(char.IsAsciiHexDigitLower) ? "hash"
        : cell is { Length: <= 24 } ? "short"
        : null;

    void Row(string tag, string[] headings, string?[] cells) =>
        Within("tr", null, () => cells.Zip(headings).ToList().ForEach(cell => Text(tag, cell.First, StyleOf(cell.First, cell.Second))));
}
