using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Registry;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class RegistryCommand
{
    public static Command Create(Surroundings around) => new("registry", "Producers, units, certification bodies, annexes, routines, tariffs and fees.")
    {
        Example(around), Enter(around), List(around), Show(around), History(around), Withdraw(around),
        EligibilityCommands.Annex(around), EligibilityCommands.Eligible(around), EligibilityCommands.Efficiencies(around),
    };

    static Command Example(Surroundings around)
    {
        var name = new Argument<string>("NAME").AcceptOnlyFromAmong([.. RegistryFile.ExampleNames]);
        var command = new Command("example", "Prints a complete registry file to start from.") { name };
        command.SetAction(parsed => around.Out.Write(SavedText.Decode(RegistryFile.Example(parsed.GetRequiredValue(name)))));
        return command;
    }

    static Command Enter(Surroundings around)
    {
        var files = new Argument<string[]>("FILE") { Description = "YAML files.", Arity = ArgumentArity.OneOrMore };
        return new Command("enter", "Enters all that the files hold, or nothing.") { files }.OnInstallation(around, (parsed, central, actor) =>
        {
            var outcomes = RegistryFile.Enter(
                central, actor, [.. parsed.GetRequiredValue(files).Select(path => InputFile.Load(path))], besideTheirFiles: true);
            around.Table(
                ["Kind", "Code", "From", "Outcome", "Changed"],
                outcomes.Select(
                    done => new[] { done.Kind.ToWord(), done.Subject, done.From.ToIsoText(), done.Change.ToWord(), string.Join(", ", done.Keys) }));
            foreach (var warning in Registrar.Warnings(central, actor, outcomes))
            {
                around.Error.WriteLine($"warning: {warning.English}");
            }
        });
    }

    static Command List(Surroundings around) => new Command("list", "Shows the entries that stand.").OnInstallation(around, (_, central, actor) =>
        Print(around, Registries.Everything(central, actor).Entries, central.Today));

    static Command Show(Surroundings around)
    {
        var code = new Argument<string?>("CODE") { Description = "A producer, a body or a unit. Default: everything.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("show", "Prints entries as a file that can be edited and entered again.") { code };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var wanted = parsed.GetValue(code);
            var entries = Registries.Everything(central, actor).Entries.Where(recorded => (wanted ?? recorded.Subject) == recorded.Subject).ToList();
            around.Out.Write(entries.Count == 0 ? throw Unknown(wanted) : RegistryFile.Write(entries.Select(recorded => recorded.Entry!)));
        });
    }

    static Command History(Surroundings around)
    {
        var code = new Argument<string>("CODE") { Description = "A producer, a body or a unit; for a fee, its scheme or 'all'." };
        var command = new Command("history", "Shows all that was ever entered or withdrawn for a code.") { code };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var history = Registries.History(central, actor, parsed.GetRequiredValue(code));
            Print(around, history.Count == 0 ? throw Unknown(parsed.GetValue(code)) : history, central.Today);
        });
    }

    static Command Withdraw(Surroundings around)
    {
        var id = new Argument<long>("ENTRY") { Description = "The number that 'registry list' shows." };
        var reason = CentralOptions.Reason();
        return new Command("withdraw", "Takes back an entry that was made in error.") { id, reason }.OnInstallation(around, (parsed, central, actor) =>
        {
            Registrar.Withdraw(central, actor, parsed.GetValue(id), parsed.GetRequiredValue(reason));
            around.Out.WriteLine($"Entry {parsed.GetValue(id)} is withdrawn.");
        });
    }

    static NotFoundException Unknown(string? code) =>
        new(code is null ? "the registry is empty." : $"there is nothing about '{code}' in the registry.");

    static void Print(Surroundings around, IEnumerable<RecordedEntry> entries, LocalDate today) => around.Table(
        [">Entry", "Kind", "Code", "From", "Until", "What", "Entered"],
        entries.Select(recorded => new[]
        {
            $"{recorded.Id}", recorded.Kind.ToWord(), recorded.Subject, recorded.Entry?.From.ToIsoText(), recorded.Entry?.Until?.ToIsoText(),
            Summary(recorded.Entry, today), $"{recorded.EnteredAt.AthensDate().ToIsoText()} by {recorded.EnteredBy}",
        }));

    static string Summary(RegistryEntry? entry, LocalDate today) => entry switch
    {
        Producer producer => $"{producer.Name}, tax number {producer.TaxNumber}",
        CertificationBody body => $"{body.Name}, certificates: {body.Certificates.Count}",
        Unit unit => $"{unit.Name}, {unit.Scheme.ToWord()}, {unit.InstalledMw.Plain()} MW, of {unit.Producer}",
        Annex annex => $"{annex.Reference}, {annex.StandingOn(today)}",
        CertifiedRoutine routine => $"ηe,r {routine.ReferenceElectrical.Plain()}, ηh,r {routine.ReferenceHeat.Plain()}, power loss {routine.PowerLoss}",
        Tariff tariff => tariff.Gas is null ? $"{tariff.Figure().Plain()} €/MWh" : $"{tariff.Figure().Fixed(4)} €/MWh by the gas formula",
        Fee fee => $"{fee.EurPerMwh.Plain()} €/MWh",
        _ => "withdrawal",
    };
}
