using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Wording;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

/// <summary>The options of a command that lists records by unit and month, newest first.</summary>
sealed class ListFlags
{
    readonly Option<string> unit = new("--unit") { Description = "Only this unit's." };
    readonly Option<MarketMonth?> month = CentralOptions.MonthOption("Only this month's.");
    readonly Option<int> last = new("--last") { Description = $"How many, up to {Page.MaxTake}.", DefaultValueFactory = _ => 100 };
    readonly Option<int> skip = new("--skip") { Description = "Leave out this many of the newest." };
    readonly Option<bool> json = CentralOptions.Json();

    public ListFlags(Command command, bool byMonth = true)
    {
        foreach (var option in new Option[] { unit, month, last, skip, json }.Where(option => byMonth || option != month))
        {
            command.Add(option);
        }
    }

    public string? Unit(ParseResult parsed) => parsed.GetValue(unit);

    public MarketMonth? Month(ParseResult parsed) => parsed.GetValue(month);

    public Page PageOf(ParseResult parsed) => new(parsed.GetValue(skip), parsed.GetValue(last));

    /// <summary>Oldest first, so that the newest is nearest the prompt.</summary>
    public void Print<T>(Surroundings around, ParseResult parsed, IReadOnlyList<T> newestFirst, string[] headings, Func<T, string?[]> row)
    {
        around.Result(parsed.GetValue(json), newestFirst, () => around.TableOr("There are none.", headings, newestFirst.Reverse().Select(row)));
        if (newestFirst.Count == PageOf(parsed).Take)
        {
            around.Error.WriteLine($"These are the newest {newestFirst.Count}. See more with --last or --skip.");
        }
    }
}

/// <summary>How the month's commands print.</summary>
static class Results
{
    public static string? Eur(decimal? amount) => amount is { } known ? Language.English.Number(known, 2) : null;

    public static void Result<T>(this Surroundings around, bool asJson, T value, Action forReading)
    {
        if (asJson)
        {
            around.Out.WriteLine(Json.WriteIndented(value));
        }
        else
        {
            forReading();
        }
    }

    public static void TableOr(this Surroundings around, string whenEmpty, string[] headings, IEnumerable<string?[]> rows)
    {
        if (rows.ToList() is [_, ..] some)
        {
            around.Table(headings, some);
        }
        else
        {
            around.Out.WriteLine(whenEmpty);
        }
    }

    /// <summary>Prints the faults of work that went on without them, and returns the exit code.</summary>
    public static int Errors(this Surroundings around, IEnumerable<Fault> faults)
    {
        var all = faults.ToList();
        all.ForEach(fault => around.Error.WriteLine($"error: {Printable.Of(fault.ToString())}"));
        return all.Count == 0 ? ExitCode.Done : ExitCode.Refused;
    }

    public static IEnumerable<Fault> Of(this IEnumerable<Fault> faults, string unit) =>
        faults.Select(fault => fault with { Where = fault.Where.Length == 0 ? unit : $"{unit}, {fault.Where}" });
}
