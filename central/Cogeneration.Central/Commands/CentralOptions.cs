using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

/// <summary><c>--data</c> and <c>--as</c>, and the arguments that many commands share.</summary>
sealed class CentralOptions
{
    const int LongestName = 100;

    readonly Option<string> data = new("--data") { Description = "The installation's folder. Default: $COGEN_DATA.", HelpName = "DIR" };
    readonly Option<string> name = new("--as") { Description = "Who is acting, for the audit log. Default: the system user.", HelpName = "NAME" };

    public CentralOptions(Command command)
    {
        command.Add(data);
        command.Add(name);
        command.Validators.Add(result =>
        {
            if (string.IsNullOrWhiteSpace(
                result.GetResult(data)?.Tokens is [var given, ..] ? given.Value : Environment.GetEnvironmentVariable("COGEN_DATA")))
            {
                result.AddError("name the installation's folder with --data DIR, or set COGEN_DATA.");
            }
        });
    }

    public static Argument<MarketMonth> Month() => new("MONTH") { Description = "Such as 2026-03.", CustomParser = ParseMonth };

    public static Argument<string> Unit() => new("UNIT") { Description = "The unit's code." };

    public static Option<MarketMonth?> MonthOption(string description) =>
        new("--month") { Description = description, HelpName = "MONTH", CustomParser = result => ParseMonth(result) };

    public static Option<bool> Json() => new("--json") { Description = "Write JSON." };

    public static Option<string[]> Units() =>
        new("--unit") { Description = "Only this unit. May be repeated. Default: every unit.", HelpName = "UNIT" };

    /// <summary>Null for every unit.</summary>
    public static IReadOnlyList<string>? Chosen(ParseResult parsed, Option<string[]> units) => parsed.GetValue(units) is [_, ..] named ? named : null;

    public static Argument<string> Time(string what) =>
        new("TIME") { Description = $"{what}, such as 2026-03-10T14:00. Athens time unless it has an offset." };

    /// <summary>The usual parser would read 1,5 as 15.</summary>
    public static decimal? ParseNumber(ArgumentResult result)
    {
        if (!decimal.TryParse(
            result.Tokens[0].Value, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
        {
            result.AddError($"'{result.Tokens[0].Value}' is not a number. Write it as 1234.5, with a decimal point and no thousands separator.");
        }

        return number;
    }

    public static Option<string> Reason() => new("--reason") { Description = "Why, for the record.", HelpName = "TEXT", Required = true };

    public static Argument<T> Word<T>(string name)
        where T : struct, Enum => new(name) { HelpName = string.Join('|', Words.All<T>()), CustomParser = ParseWord<T> };

    public static Option<T?> WordOption<T>(string name, string description)
        where T : struct,
        Enum => new(name) { Description = description, HelpName = string.Join('|', Words.All<T>()), CustomParser = result => ParseWord<T>(result) };

    public static Option<LocalDate?> DateOption(string name, string description) =>
        new(name) { Description = description, HelpName = "DATE", CustomParser = ParseDate };

    public string Folder(ParseResult parsed) => parsed.GetValue(data) ?? Environment.GetEnvironmentVariable("COGEN_DATA")!;

    public Actor Actor(ParseResult parsed)
    {
        var given = (parsed.GetValue(name) ?? Environment.UserName).Trim();
        return given.Length is 0 or > LongestName || given.Any(char.IsControl)
            ? throw new RefusedException("--as", $"give a name of 1 to {LongestName} characters on one line.")
            : Operations.Access.Actor.WithEveryRole(given);
    }

    public Installation Open(ParseResult parsed, Surroundings around) => Installation.Open(Folder(parsed), around.Clock);

    static T ParseWord<T>(ArgumentResult result)
        where T : struct, Enum
    {
        if (!Words.TryParse<T>(result.Tokens[0].Value, out var word))
        {
            result.AddError($"'{result.Tokens[0].Value}' is not known. {Spelling.Hint(result.Tokens[0].Value, Words.All<T>())}");
        }

        return word;
    }

    static LocalDate? ParseDate(ArgumentResult result)
    {
        if (!NodaTime.Text.LocalDatePattern.Iso.Parse(result.Tokens[0].Value).TryGetValue(default, out var date))
        {
            result.AddError($"'{result.Tokens[0].Value}' is not a date. Write it as 2026-03-01.");
        }

        return date;
    }

    static MarketMonth ParseMonth(ArgumentResult result)
    {
        if (!MarketMonth.TryParse(result.Tokens[0].Value, out var month))
        {
            result.AddError($"'{result.Tokens[0].Value}' is not a month. Write it as 2026-03.");
        }

        return month;
    }
}

static class InstallationCommand
{
    /// <summary>Gives a command the shared options, and an action that runs on the opened installation and returns the exit code.</summary>
    public static Command OnInstallation(this Command command, Surroundings around, Func<ParseResult, Installation, Actor, int> action)
    {
        var options = new CentralOptions(command);
        command.SetAction(parsed =>
        {
            using var central = options.Open(parsed, around);
            return action(parsed, central, options.Actor(parsed));
        });
        return command;
    }

    /// <summary>For long work, which Ctrl+C stops between two units.</summary>
    public static Command OnInstallation(
        this Command command, Surroundings around, Func<ParseResult, Installation, Actor, CancellationToken, int> action)
    {
        var options = new CentralOptions(command);
        command.SetAction((parsed, stop) => Task.Run(
            () =>
            {
                using var central = options.Open(parsed, around);
                return action(parsed, central, options.Actor(parsed), stop);
            },
            stop));
        return command;
    }

    public static Command OnInstallation(this Command command, Surroundings around, Action<ParseResult, Installation, Actor> action) =>
        command.OnInstallation(around, (parsed, central, actor) =>
        {
            action(parsed, central, actor);
            return ExitCode.Done;
        });
}
