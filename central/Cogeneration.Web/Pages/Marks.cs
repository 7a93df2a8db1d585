using Microsoft.AspNetCore.Html;

namespace Cogeneration.Web.Pages;

/// <summary>Each tone has a shape of its own besides its colour.</summary>
enum Tone
{
    Good,
    Waiting,
    Warning,
    Bad,
    None,
}

/// <summary>Small pieces of markup. Their text is always encoded.</summary>
static class Marks
{
    public static IHtmlContent State(Tone tone, string text) => new HtmlFormattableString("<span class=\"state {0}\">{1}</span>", tone.ToWord(), text);

    public static IHtmlContent Empty(string what, string advice) =>
        new HtmlFormattableString("<div class=\"empty\"><strong>{0}</strong><p>{1}</p></div>", what, advice);

    /// <summary>Enough of a hash to compare by eye; all of it is there to copy.</summary>
    public static IHtmlContent Hash(string hash) => new HtmlFormattableString("<code class=\"hash\" title=\"{0}\">{0}</code>", hash);

    /// <summary>The value of <c>aria-current</c>.</summary>
    public static string? Current(bool holds) => holds ? "page" : null;
}
