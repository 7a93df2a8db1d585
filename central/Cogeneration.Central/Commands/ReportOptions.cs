using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Tables;
using Cogeneration.Reports.Conformity;
using Cogeneration.Settlement.Wording;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

/// <summary>What the commands that show a month have in common, whether it comes from a folder or from a stored run.</summary>
static class ReportOptions
{
    public static Option<Language> LanguageOption() => new("--language")
    {
        Description = "English (en, the default) or Greek (el).",
        HelpName = "en|el",
        CustomParser = result =>
        {
            var word = result.Tokens[0].Value.ToLowerInvariant();
            if (word is not ("en" or "english" or "el" or "greek"))
            {
                result.AddError($"'{result.Tokens[0].Value}' is not a language. Write en or el.");
            }

            return word is "el" or "greek" ? Language.Greek : Language.English;
        },
    };

    /// <summary>A time that a person typed: Athens time unless it has an offset.</summary>
    public static Instant TimeOf(string text)
    {
        if (WrittenTime.Read(new Cell(text)) is not var (local, offset))
        {
            throw new RefusedException("", $"'{text}' is not a time. Write it as 2026-03-10T14:15.");
        }

        var mapping = Zones.Athens.MapLocal(local);
        return offset is { } stated ? local.WithOffset(stated).ToInstant()
            : mapping.Count == 1 ? mapping.Single().ToInstant()
            : throw new RefusedException("", mapping.Count == 0
                ? $"'{text}' does not exist in Athens, where the clock skips that hour in spring."
                : $"'{text}' comes twice in Athens. Add +03:00 for the first, or +02:00 for the second.");
    }
}

/// <summary>The options of a conformance check, and its outcome.</summary>
sealed class ConformanceFlags
{
    static readonly ConformanceOptions Defaults = new();

    readonly Option<decimal> energy = new("--tolerance-mwh")
    {
        Description = "Conformance: for an hour's E_CHP.",
        DefaultValueFactory = _ =>
        Defaults.ToleranceMwh
    };
    readonly Option<decimal> saving = new("--tolerance-pesr")
    {
        Description = "Conformance: for an hour's PESR_CHP.",
        DefaultValueFactory = _ =>
        Defaults.ToleranceSaving
    };
    readonly Option<string[]> headings =
        new("--column") { Description = "Conformance: the workbook's own heading for a column. May be repeated.", HelpName = "NAME=HEADING" };

    public ConformanceFlags(Command command)
    {
        command.Add(energy);
        command.Add(saving);
        command.Add(headings);
    }

    /// <summary>Prints the result and returns the exit code.</summary>
    public static int Report(Surroundings around, ConformanceResult result, bool json)
    {
        around.Out.Write(json ? Json.WriteIndented(result) + "\n" : ConformanceText.Write(result));
        return result.Conforms ? ExitCode.Done : ExitCode.Refused;
    }

    public ConformanceOptions From(ParseResult parsed, TableOptions table)
    {
        var named = new Dictionary<string, string>();
        foreach (var pair in parsed.GetValue(headings) ?? [])
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } heading] || !named.TryAdd(name, heading))
            {
                throw new RefusedException("--column", $"write '{pair}' as NAME=HEADING, once for each column.");
            }
        }

        return new ConformanceOptions { ToleranceMwh = parsed.GetValue(energy), ToleranceSaving = parsed.GetValue(saving), Headings = named, Table = table };
    }
}
