namespace Cogeneration.Terminal;

/// <summary>Users' text stays text on a terminal: control characters, which could move the cursor or forge a line, are replaced.</summary>
public static class Printable
{
    public static string Of(string text) => text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? (char.IsWhiteSpace(c) ? ' ' : '?') : c)) : text;
}
