using System.Globalization;
using Cogeneration.Settlement.Statements;
using Microsoft.AspNetCore.Html;

namespace Cogeneration.Web.Pages.Runs;

/// <summary>A line of the statement as a step from one running total to the next. The net amount has no line of its own.</summary>
sealed record WaterfallStep(StatementLine? Line, decimal From, decimal To)
{
    public bool IsTotal => Line is null or { Kind: LineKind.Subtotal };

    public static IReadOnlyList<WaterfallStep> Of(Statement statement)
    {
        var steps = new List<WaterfallStep>();
        decimal total = 0;
        foreach (var line in statement.Lines)
        {
            steps.Add(new(line, line.Kind == LineKind.Subtotal ? 0 : total, total + line.SignedEur));
            total += line.SignedEur;
        }

        return [.. steps, new(null, 0, total)];
    }
}

/// <summary>Horizontal bars on one scale that includes zero, each to sit in a row beside its figure.</summary>
sealed class Bars(IReadOnlyCollection<decimal> reached)
{
    const decimal Hairline = 0.3m;

    readonly decimal least = reached.Append(0).Min();
    readonly decimal most = reached.Append(0).Max();

    public IHtmlContent Between(decimal from, decimal to, bool isTotal = false)
    {
        var (left, right) = (Percent(Math.Min(from, to)), Percent(Math.Max(from, to)));
        var (zero, width) = (Percent(0), from == to ? 0 : Math.Max(right - left, Hairline));
        var look = isTotal ? "total" : to < from ? "down" : "up";
        return new HtmlString(string.Create(CultureInfo.InvariantCulture, $"""
            <svg aria-hidden="true"><line x1="{zero:0.##}%" x2="{zero:0.##}%" y1="0" y2="100%"/><rect class="{look}" x="{left:0.##}%" width="{width:0.##}%" y="24%" height="52%"/></svg>
            """));
    }

    decimal Percent(decimal value) => most == least ? 0 : (value - least) / (most - least) * 100;
}
