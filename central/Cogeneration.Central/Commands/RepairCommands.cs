using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Repairs;
using Cogeneration.Settlement.Statements;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class RepairCommands
{
    static readonly string[] Headings = [">No.", "Unit", "Hour", "Quantity", ">Signed kWh", ">Substitute kWh", "Method", "Proposed by", "State", "Reason"];

    public static Command Check(Surroundings around)
    {
        var (month, units, json) = (CentralOptions.Month(), CentralOptions.Units(), CentralOptions.Json());
        var command = new Command("check", "Lists unreliable hours, and checks range, balance, injection, flat lines and history.") { month, units, json };
        return command.OnInstallation(around, (parsed, central, actor, stop) =>
        {
            var checks = MonthChecks.Run(
                central, actor, parsed.GetValue(month), CentralOptions.Chosen(parsed, units), new ProgressLine(around, "Checking"), stop);
            around.Result(parsed.GetValue(json), checks, () => around.TableOr(
                checks.Count == 0 ? "No monthly file is in yet." : $"Nothing was found. Units checked: {checks.Count}.",
                ["Unit", "From", ">Hours", "Check", "Quantity", "What"],
                checks.SelectMany(Rows)));
            foreach (var check in checks.Where(check => check.IsProvisional))
            {
                around.Error.WriteLine($"note: {check.Unit} has no monthly file yet. Only the hours that it has reported were checked.");
            }

            return ExitCode.Done;
        });
    }

    public static Command Substitute(Surroundings around) =>
        new("substitute", "Values that are settled in place of signed ones, once a second person approves.")
    {
        Propose(around),
        Decide(around, "approve", Decision.Approved, "Approves another person's proposals."),
        Decide(around, "reject", Decision.Rejected, "Rejects another person's proposals."),
        Decide(around, "withdraw", Decision.Withdrawn, "Takes back your own proposals."),
        Decide(around, "revoke", Decision.Revoked, "Takes back approvals. Runs that used them keep what they froze."),
        List(around),
    };

    static Command Propose(Surroundings around)
    {
        var (unit, time, reason) = (CentralOptions.Unit(), CentralOptions.Time("The first hour's start"), CentralOptions.Reason());
        var hours = new Option<int>("--hours") { Description = "How many hours from then.", DefaultValueFactory = _ => 1 };
        var quantity = new Option<string>("--quantity") { Description = "Default: every unreliable value of those hours.", HelpName = "fc|ec|hchp|emax" };
        var method = CentralOptions.WordOption<SubstituteMethod>("--method", "Default: the first that applies.");
        var kwh = new Option<decimal?>("--kwh") { Description = "A documented entry, for each of the hours.", CustomParser = CentralOptions.ParseNumber };
        var command = new Command("propose", "Proposes substitutes for one or more hours.") { unit, time, reason, hours, quantity, method, kwh };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var request = new SubstituteRequest(parsed.GetRequiredValue(unit), ReportOptions.TimeOf(parsed.GetRequiredValue(time)), parsed.GetRequiredValue(reason))
            {
                Hours = parsed.GetValue(hours),
                Quantity = parsed.GetValue(quantity),
                Method = parsed.GetValue(method),
                Kwh = parsed.GetValue(kwh),
            };
            around.Table(Headings, Substitutes.Propose(central, actor, request).Select(Row));
        });
    }

    static Command Decide(Surroundings around, string verb, Decision decision, string description)
    {
        var ids = new Argument<long[]>("NUMBER") { Arity = ArgumentArity.OneOrMore };
        var reason = CentralOptions.Reason();
        reason.Required = decision != Decision.Approved;
        return new Command(verb, description) { ids, reason }.OnInstallation(around, (parsed, central, actor) =>
            around.Table(Headings, Substitutes.Decide(central, actor, parsed.GetRequiredValue(ids), decision, parsed.GetValue(reason)).Select(Row)));
    }

    static Command List(Surroundings around)
    {
        var undecided = new Option<bool>("--undecided") { Description = "Only those that wait for a decision." };
        var command = new Command("list", "Shows substitutes and their state.") { undecided };
        var flags = new ListFlags(command);
        return command.OnInstallation(around, (parsed, central, actor) => flags.Print(
            around, parsed, Substitutes.List(central, actor, flags.Unit(parsed), flags.Month(parsed), parsed.GetValue(undecided), flags.PageOf(parsed)),
            Headings, Row));
    }

    static IEnumerable<string?[]> Rows(MonthCheck check) => check.Unreliable
        .Select(stretch =>
            (stretch.Start, stretch.Hours, Check: "unreliable", Quantity: (string?)stretch.Quantity, What: string.Join(' ', stretch.Reasons)))
        .Concat(check.Findings.Select(found => (found.Start, found.Hours, Check: found.Check.ToWord(), found.Quantity, What: found.Message.English)))
        .OrderBy(row => row.Start)
        .Select(row => new[] { check.Unit, row.Start.ToAthensText(), $"{row.Hours}", row.Check, row.Quantity, row.What });

    static string?[] Row(Substitute given) =>
    [
        $"{given.Id}", given.Unit, given.Start.ToAthensText(), given.Quantity,
        given.OriginalKwh?.Fixed(3), given.Kwh.Fixed(3), given.Method.ToWord(), given.ProposedBy,
        (given.Decision is { } decision ? $"{decision.ToWord()} by {given.DecidedBy}" : "undecided") + (given.IsLapsed ? ", lapsed" : ""), given.Reason,
    ];
}
