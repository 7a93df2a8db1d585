using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Statements;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class ObjectionCommand
{
    static readonly string[] Headings = [">No.", "Statement", "Unit", "Received", "Grounds", "Ruling", "Answer"];

    public static Command Create(Surroundings around) =>
        new("objection", "Producers' objections to statements.") { Record(around), Answer(around), List(around) };

    static Command Record(Surroundings around)
    {
        var statement = new Argument<string>("STATEMENT") { Description = "The statement's number." };
        var grounds = new Option<string>("--grounds") { Description = "What the producer objects to.", HelpName = "TEXT", Required = true };
        var received = CentralOptions.DateOption("--received", "The day on which it came. Default: today.");
        return new Command("record", "Records an objection.") { statement, grounds, received }.OnInstallation(around, (parsed, central, actor) =>
            around.Table(Headings, [Row(
                Objections.Raise(central, actor, parsed.GetRequiredValue(statement), parsed.GetRequiredValue(grounds), parsed.GetValue(received)))]));
    }

    static Command Answer(Surroundings around)
    {
        var (id, ruling, reason) = (new Argument<long>("NUMBER"), CentralOptions.Word<Ruling>("RULING"), CentralOptions.Reason());
        reason.Description = "The answer to the producer.";
        var command = new Command("answer", "Upholds or rejects an objection. Money moves only by a corrective run.") { id, ruling, reason };
        return command.OnInstallation(around, (parsed, central, actor) =>
            around.Table(
                Headings, [Row(Objections.Answer(central, actor, parsed.GetValue(id), parsed.GetValue(ruling), parsed.GetRequiredValue(reason)))]));
    }

    static Command List(Surroundings around)
    {
        var unanswered = new Option<bool>("--unanswered") { Description = "Only those that wait for an answer." };
        var command = new Command("list", "Shows objections and their answers.") { unanswered };
        var flags = new ListFlags(command);
        return command.OnInstallation(around, (parsed, central, actor) => flags.Print(
            around, parsed, Objections.List(central, actor, flags.Unit(parsed), flags.Month(parsed), parsed.GetValue(unanswered), flags.PageOf(parsed)),
            Headings, Row));
    }

    static string?[] Row(Objection objection) =>
    [
        $"{objection.Id}", objection.Statement, objection.Unit,
        objection.ReceivedOn.ToIsoText() + (objection.IsLate ? ", late" : ""), objection.Grounds,
        objection.Ruling is { } ruling ? $"{ruling.ToWord()} by {objection.AnsweredBy}" : "unanswered", objection.Answer,
    ];
}
