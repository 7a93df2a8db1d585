using System.Text.RegularExpressions;

namespace Cogeneration.Web.Wording;

/// <summary>Operations refuse in English. Those in <see cref="GreekRefusals"/> are shown in Greek too; any other stays as it is, marked as English.</summary>
static partial class Refusals
{
    static readonly (Regex English, string Greek)[] Known = [.. GreekRefusals.All.Select(phrase => (Pattern(phrase.English), phrase.Greek))];

    public static Phrase Of(Fault fault)
    {
        var english = fault.Where.Length > 0 ? fault.ToString() : Phrase.Of(_ => fault.Message).Capitalised().English;
        foreach (var (pattern, greek) in Known)
        {
            if (pattern.Match(fault.Message) is { Success: true } match)
            {
                var message = Gap().Replace(greek, gap => match.Groups[gap.Groups[1].Value[0] - '0' + 1].Value).TrimEnd();
                return new(english, fault.Where.Length > 0 ? $"{Place(fault.Where)}: {message}" : message);
            }
        }

        return new(english, english);
    }

    public static string? LanguageOf(Phrase message) => message.English == message.Greek ? "en" : null;

    /// <summary>Where in a file a fault is.</summary>
    public static string Place(string where) => where
        .Replace(", line ", ", γραμμή ", StringComparison.Ordinal).Replace(", row ", ", γραμμή ", StringComparison.Ordinal)
        .Replace(", column ", ", στήλη ", StringComparison.Ordinal).Replace(", sheet ", ", φύλλο ", StringComparison.Ordinal);

    /// <summary>The parts of a message that do not vary.</summary>
    public static IEnumerable<string> FixedParts(string template) => Gap().Replace(template, "\n").Split('\n');

    static Regex Pattern(string template) =>
        new($"^{string.Join("(.{0,200}?)", FixedParts(template).Select(Regex.Escape))}$", RegexOptions.Singleline | RegexOptions.CultureInvariant);

    [GeneratedRegex(@"\{([0-9])\}")]
    private static partial Regex Gap();
}
