using Cogeneration.Core.Faults;

namespace Cogeneration.Operations;

/// <summary>Names, reasons and answers that people type.</summary>
static class TypedText
{
    public const int LongestNote = 4000;

    public static bool IsLine(string text, int longest) => !string.IsNullOrWhiteSpace(text) && text.Length <= longest && !text.Any(char.IsControl);

    /// <summary>A reason or an answer, which may run over several lines.</summary>
    public static string Note(string what, string? text)
    {
        var note = (text ?? "").ReplaceLineEndings("\n").Trim();
        return IsLine(note.Replace('\n', ' ').Replace('\t', ' '), LongestNote)
            ? note
            : throw new RefusedException(what, $"give 1 to {LongestNote:N0} characters of plain text.");
    }
}
