using System.CommandLine;
using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Declarations;
using Cogeneration.Settlement.Declarations;
using Cogeneration.Terminal;
using NodaTime.Text;

namespace Cogeneration.Central.Commands;

static class DeclarationsCommand
{
    public static Command Create(Surroundings around) => new("declarations", "Priority declarations of dispatchable units (Art. 15).")
    {
        Template(around), Submit(around), Pending(around), Show(around), Decide(around, "accept"), Decide(around, "reject"), List(around),
        Export(around), Amendments(around),
    };

    public static Argument<LocalDate> Day(string name) => new(name)
    {
        Description = "A day of delivery, such as 2026-03-29.",
        CustomParser = result =>
        {
            if (!LocalDatePattern.Iso.Parse(result.Tokens[0].Value).TryGetValue(default, out var day))
            {
                result.AddError($"'{result.Tokens[0].Value}' is not a day. Write it as 2026-03-29.");
            }

            return day;
        },
    };

    static Argument<long> Id() => new("ID") { Description = "The declaration's number." };

    static Option<string> OneUnit() => new("--unit") { Description = "Only this unit." };

    static Command Template(Surroundings around)
    {
        var (unit, day) = (CentralOptions.Unit(), Day("DAY"));
        return new Command("template", "Prints a day to edit and submit: the figures in force, or else the unit's limit.") { unit, day }
            .OnInstallation(around, (parsed, central, actor) => around.Out.Write(Encoding.UTF8.GetString(
                DeclarationTable.Write(DeclarationDesk.Form(central, actor, parsed.GetRequiredValue(unit), parsed.GetValue(day)).Periods))));
    }

    static Command Submit(Surroundings around)
    {
        var (unit, json) = (CentralOptions.Unit(), CentralOptions.Json());
        var file = new Argument<string>("FILE") { Description = "CSV or xlsx with start and mwh for every period of one day." };
        var gate = new Option<string>("--gate") { Description = "Default: the next that is open." }.AcceptOnlyFromAmong([.. Words.All<Gate>()]);
        var evidence = new Option<string>("--evidence") { Description = "How availability is reduced, or has changed.", HelpName = "TEXT" };
        var reference = new Option<string>("--non-availability") { Description = "The matching declaration to the transmission operator.", HelpName = "REFERENCE" };
        var attach = new Option<string>("--attach") { Description = "A document that supports the evidence.", HelpName = "FILE" };
        var command = new Command("submit", "Submits a declaration or, for a day already declared, an amendment.") { unit, file, gate, evidence, reference, attach, json };
        var reading = new TableFlags(command);
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var declaration = DeclarationTable.Read(InputFile.Load(parsed.GetRequiredValue(file)), reading.From(parsed)) with
            {
                Gate = parsed.GetValue(gate) is { } word ? Words.Parse<Gate>(word) : null,
                Evidence = parsed.GetValue(evidence),
                NonAvailability = parsed.GetValue(reference),
            };
            var attachment = parsed.GetValue(attach) is { } path ? InputFile.Load(path, DeclarationDesk.MaxAttachmentBytes) : null;
            Print(around, DeclarationDesk.Submit(central, actor, parsed.GetRequiredValue(unit), declaration, attachment), parsed.GetValue(json));
        });
    }

    static Command Show(Surroundings around)
    {
        var (id, json) = (Id(), CentralOptions.Json());
        var save = new Option<string>("--save-attachment") { Description = "Write its attachment to this file.", HelpName = "FILE" };
        return new Command("show", "Shows a submission with its evidence and its periods.") { id, json, save }.OnInstallation(around, (parsed, central, actor) =>
        {
            var submitted = DeclarationRecords.Get(central, actor, parsed.GetValue(id));
            if (parsed.GetValue(save) is { } path)
            {
                WholeFile.Write(path, DeclarationRecords.Attachment(central, actor, submitted.Id).Bytes);
            }

            Print(around, submitted, parsed.GetValue(json));
            if (!parsed.GetValue(json))
            {
                around.Table(["Period", ">MWh"], submitted.Periods.Select(period => new[] { period.Start.ToAthensText(), period.Mwh.Fixed(3) }));
            }
        });
    }

    static Command Decide(Surroundings around, string verb)
    {
        var (id, accept) = (Id(), verb == "accept");
        var reason = new Option<string>("--reason") { Description = "What the producer is told.", Required = !accept, HelpName = "TEXT" };
        return new Command(verb, accept ? "Accepts an amendment." : "Rejects an amendment.") { id, reason }.OnInstallation(around, (parsed, central, actor) =>
            Print(around, DeclarationDesk.Decide(central, actor, parsed.GetValue(id), accept, parsed.GetValue(reason)), json: false));
    }

    static Command Pending(Surroundings around)
    {
        var json = CentralOptions.Json();
        return new Command("pending", "Lists the amendments that wait for a decision.") { json }
            .OnInstallation(around, (parsed, central, actor) => Print(around, DeclarationRecords.Pending(central, actor), parsed.GetValue(json)));
    }

    static Command List(Surroundings around)
    {
        var (first, last, unit, json) = (Day("FIRST"), Day("LAST"), OneUnit(), CentralOptions.Json());
        last.Arity = ArgumentArity.ZeroOrOne;
        return new Command("list", "Lists the submissions for a day or a range of days.") { first, last, unit, json }.OnInstallation(around, (parsed, central, actor) =>
        {
            var until = parsed.GetValue(parsed.GetResult(last)?.Tokens.Count > 0 ? last : first);
            Print(around, DeclarationRecords.List(central, actor, parsed.GetValue(first), until, parsed.GetValue(unit)), parsed.GetValue(json));
        });
    }

    static Command Export(Surroundings around)
    {
        var (day, unit) = (Day("DAY"), OneUnit());
        return new Command("export", "Prints the accepted figures of a day as CSV.") { day, unit }.OnInstallation(around, (parsed, central, actor) =>
            around.Out.Write(Encoding.UTF8.GetString(DeclarationRecords.Export(central, actor, parsed.GetValue(day), parsed.GetValue(unit)))));
    }

    static Command Amendments(Surroundings around)
    {
        var (first, last) = (Day("FIRST"), Day("LAST"));
        return new Command("amendments", "Counts each unit's amendments over a range of days (Art. 15.6).") { first, last }.OnInstallation(around, (parsed, central, actor) =>
            around.Table(
                ["Unit", ">Days declared", ">Days amended", ">Amendments", ">Accepted", ">Rejected"],
                DeclarationRecords.Amendments(central, actor, parsed.GetValue(first), parsed.GetValue(last)).Select(count =>
                    new[] { count.Unit, $"{count.DaysDeclared}", $"{count.DaysAmended}", $"{count.Amendments}", $"{count.Accepted}", $"{count.Rejected}" })));
    }

    static void Print(Surroundings around, IReadOnlyList<SubmittedDeclaration> all, bool json)
    {
        if (json)
        {
            around.Out.WriteLine(Json.WriteIndented(all));
            return;
        }

        around.Table([">No.", "Unit", "Day", "Gate", "State", ">MWh", "Submitted", "Decide by"], all.Select(one => new[]
        {
            $"{one.Id}", one.Unit, one.Day.ToIsoText(), one.Gate.ToWord(), one.State.ToWord(), one.TotalMwh.Fixed(3), one.SubmittedAt.ToAthensText(),
            one.DecideBy?.ToAthensText(),
        }));
    }

    static void Print(Surroundings around, SubmittedDeclaration one, bool json)
    {
        if (json)
        {
            around.Out.WriteLine(Json.WriteIndented(one));
            return;
        }

        around.Facts(
            (one.Gate == Gate.First ? "Declaration" : "Amendment", $"{one.Id}, {one.State.ToWord()}"),
            ("Unit", one.Unit),
            ("Day", $"{one.Day.ToIsoText()}, gate {one.Gate.ToWord()}"),
            ("Energy", $"{one.TotalMwh.Fixed(3)} MWh in {one.Periods.Count} periods"),
            ("Submitted", $"{one.SubmittedAt.ToAthensText()} by {one.SubmittedBy}"),
            ("Evidence", one.Evidence),
            ("Non-availability", one.NonAvailability),
            ("Attachment", one.AttachmentName),
            ("Decide by", one.DecideBy?.ToAthensText()),
            ("Decided", one.Decision is { } decision ? $"{decision.At.ToAthensText()} by {decision.By}" : null),
            ("Reason", one.Decision?.Reason));
    }
}
