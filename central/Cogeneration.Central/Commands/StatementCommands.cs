using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Reports;
using Cogeneration.Settlement.Statements;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class StatementCommands
{
    static readonly string[] Headings = ["Statement", "Unit", "Month", "Kind", ">Run", ">Month's net €", ">Pays €", "Difference", "Objections until", "Issued"];

    public static Command Issue(Surroundings around)
    {
        var (month, units, json) = (CentralOptions.Month(), CentralOptions.Units(), CentralOptions.Json());
        var run = new Option<long?>("--run") { Description = "Issue exactly this run: the one that you have read." };
        var payNow = new Option<bool>("--pay-now") { Description = "With --run, for a unit that will have no further month: pay every difference on this statement." };
        var command = new Command("issue", "Gives each unit's latest run its number, and makes it the unit's statement.") { month, units, run, payNow, json };
        command.Validators.Add(result =>
        {
            if (result.GetResult(run) is null ? result.GetResult(payNow) is { Implicit: false } : result.GetResult(units) is not null)
            {
                result.AddError("--pay-now needs --run, and --run goes without --unit.");
            }
        });
        return command.OnInstallation(around, (parsed, central, actor, stop) =>
        {
            var settled = parsed.GetValue(month);
            var outcomes = parsed.GetValue(run) is not { } id
                ? Issuer.IssueMonth(central, actor, settled, CentralOptions.Chosen(parsed, units), new ProgressLine(around, "Issuing"), stop)
                : RunLog.Get(central, actor, id).Month is var its && its == settled ? [Issuer.Issue(central, actor, id, parsed.GetValue(payNow))]
                : throw new RefusedException($"run {id}", $"it is of {its}, not of {settled}.");
            around.Result(parsed.GetValue(json), outcomes, () =>
                around.TableOr(
                    $"Nothing was issued. 'status {settled}' shows what each unit needs.",
                    Headings,
                    outcomes.Select(outcome => outcome.Statement).OfType<IssuedStatement>().Select(Row)));
            foreach (var earlier in outcomes.Where(outcome => !outcome.IsNew).Select(outcome => outcome.Statement).OfType<IssuedStatement>())
            {
                around.Error.WriteLine(
                    Printable.Of($"note: {earlier.IssuedBy} had already issued run {earlier.Run} as {earlier.Number}. It was not issued again."));
            }

            return around.Errors(outcomes.SelectMany(outcome => outcome.Faults.Of(outcome.Unit)));
        });
    }

    public static Command Log(Surroundings around) => new("statements", "The statements that were issued.") { List(around), Show(around) };

    static Command List(Surroundings around)
    {
        var command = new Command("list", "Shows statements and what each pays.");
        var flags = new ListFlags(command);
        return command.OnInstallation(around, (parsed, central, actor) =>
            flags.Print(
                around, parsed, StatementLog.List(central, actor, flags.Unit(parsed), flags.Month(parsed), flags.PageOf(parsed)), Headings, Row));
    }

    static Command Show(Surroundings around)
    {
        var (number, language, json) = (new Argument<string>("NUMBER"), ReportOptions.LanguageOption(), CentralOptions.Json());
        return new Command("show", "Prints a statement.") { number, language, json }.OnInstallation(around, (parsed, central, actor) =>
        {
            var document = RunLog.Document(central, actor, StatementLog.Get(central, actor, parsed.GetRequiredValue(number)).Run);
            around.Out.Write(parsed.GetValue(json) ? StatementJson.Write(document) : StatementText.Write(document, parsed.GetValue(language)));
        });
    }

    static string?[] Row(IssuedStatement issued) =>
    [
        issued.Number, issued.Unit, $"{issued.Month}", issued.Kind.ToWord(), $"{issued.Run}", Results.Eur(issued.NetEur), Results.Eur(issued.TotalEur),
        issued.CarriedTo is { } month
            ? $"{Results.Eur(issued.DifferenceEur)} {(issued.PaidOn is { } payer ? $"paid on {payer}" : $"goes on {month}")}"
            : null,
        issued.ObjectionsUntil?.ToIsoText(), $"{issued.IssuedAt.AthensDate().ToIsoText()} by {issued.IssuedBy}",
    ];
}
