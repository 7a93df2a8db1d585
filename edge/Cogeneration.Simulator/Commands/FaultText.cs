using System.Text.RegularExpressions;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;

namespace Cogeneration.Simulator.Commands;

/// <summary><c>steam:silent</c>, <c>steam:silent+10m</c> for a while, <c>steam:silent@5m+10m</c> after a delay.</summary>
static partial class FaultText
{
    public const string Form = "METER:KIND[@DELAY][+LENGTH]";

    public static MeterFault Parse(string text, Instant now)
    {
        var parts = Pattern().Match(text.Replace(" ", "", StringComparison.Ordinal));
        if (!parts.Success)
        {
            throw new RefusedException("", $"'{text}' is not a fault. Write {Form}, such as gas:silent+10m.");
        }

        var word = parts.Groups["kind"].Value;
        var kind = Words.TryParse<FaultKind>(word, out var known)
            ? known
            : throw new RefusedException("", $"'{word}' is not a kind of fault. {Spelling.Hint(word, Words.All<FaultKind>())}");
        var from = now + (Length(parts.Groups["delay"]) ?? Duration.Zero);
        return new MeterFault(parts.Groups["meter"].Value, kind, from, from + Length(parts.Groups["length"]));
    }

    static Duration? Length(Group given) =>
        !given.Success ? null
        : Durations.TryParse(given.Value, out var length) ? length
        : throw new RefusedException("", $"'{given.Value}' is not a length of time. Write one such as 30s, 5m or 2h.");

    [GeneratedRegex(@"^(?<meter>[^:@+]+):(?<kind>[^:@+]+)(@(?<delay>[^:@+]+))?(\+(?<length>[^:@+]+))?$")]
    private static partial Regex Pattern();
}
