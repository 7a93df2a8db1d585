namespace Cogeneration.Web.Wording;

static class Searching
{
    const string Marked = "ΆΈΉΊΌΎΏΪΫΐΰς";
    const string Plain = "ΑΕΗΙΟΥΩΙΥΙΥΣ";

    /// <summary>Ignores letter case and Greek accents, which capitals drop.</summary>
    public static bool Holds(string? text, string sought) => text is not null && Folded(text).Contains(Folded(sought), StringComparison.Ordinal);

    static string Folded(string text) => string.Concat(text.ToUpperInvariant().Select(c => Marked.IndexOf(c, StringComparison.Ordinal) is >= 0 and var at ? Plain[at] : c));
}
