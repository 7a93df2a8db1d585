using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Intake;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

/// <summary>Delivery by hand, for a plant with no link.</summary>
static class ReceiveCommand
{
    public static Command Create(Surroundings around)
    {
        var paths = new Argument<string[]>("PATH") { Description = "Hours files, seals and renewal requests: files, folders or zips.", Arity = ArgumentArity.OneOrMore };
        var output = new Option<string>("--out") { Description = "Write the receipts, and the messages that wait for these plants, to this folder.", HelpName = "DIR" };
        return new Command("receive", "Takes in signed documents that came by hand or by e-mail.") { paths, output }.OnInstallation(around, (parsed, central, actor) =>
        {
            var (folder, units) = (parsed.GetValue(output), new HashSet<string>());
            var (count, refused) = (0, 0);
            foreach (var file in InputFiles.Expand(parsed.GetValue(paths)!))
            {
                var result = PlantIntake.Upload(central, actor, file);
                Report(around, file.Name, result);
                (count, refused) = (count + 1, refused + (result.Accepted ? 0 : 1));
                if (folder is not null)
                {
                    WholeFile.Write(Path.Combine(folder, result.ReceiptName), result.Receipt.Bytes);
                    if (result.Receipt.Content.Unit is { } unit)
                    {
                        units.Add(unit);
                    }
                }
            }

            foreach (var message in units.SelectMany(unit => PlantMessages.Waiting(central, actor, unit)))
            {
                WholeFile.Write(Path.Combine(folder!, message.Name), message.Bytes);
            }

            return count == 0 ? throw new RefusedException("", "there is no file to take in.") : refused > 0 ? ExitCode.Refused : ExitCode.Done;
        });
    }

    public static Command Messages(Surroundings around)
    {
        var unit = CentralOptions.Unit();
        var output = new Option<string>("--out") { Description = "The folder to write to.", HelpName = "DIR", Required = true };
        var since = TimeFlags.Moment("--since", "Only those from then on, confirmed or not. Default: every receipt, and the messages not confirmed.");
        return new Command("messages", "Writes out a plant's receipts, heating values, revocations and certificates.") { unit, output, since }.OnInstallation(around, (parsed, central, actor) =>
        {
            var files = PlantMessages.Export(central, actor, DeliveryCommands.Enrolled(central, parsed.GetValue(unit)!).Unit, parsed.GetValue(since));
            foreach (var file in files)
            {
                WholeFile.Write(Path.Combine(parsed.GetValue(output)!, file.Name), file.Bytes);
            }

            around.Facts(("Documents", $"{files.Count}"), ("Folder", parsed.GetValue(output)));
        });
    }

    static void Report(Surroundings around, string name, IntakeResult result)
    {
        var receipt = result.Receipt.Content;
        var outcome = result.Accepted ? "accepted" : "refused";
        around.Out.WriteLine(Printable.Of(result.Repeated ? $"{name}: already {outcome} on {receipt.SignedAt.ToAthensText()}; nothing changed" : $"{name}: {outcome}"));
        foreach (var (level, fault) in receipt.Faults.Select(fault => ("error", fault)).Concat(receipt.Notes.Where(_ => !result.Repeated).Select(note => ("note", note))))
        {
            around.Error.WriteLine(Printable.Of($"{level}: {name}{(fault.Where.Length == 0 ? ":" : ",")} {fault}"));
        }
    }
}
