using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Stations;
using Cogeneration.EdgeStore.Files;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

/// <summary><c>export</c>, <c>import</c> and <c>resend</c>: delivery by hand. The edge may be running.</summary>
static class CourierCommands
{
    public static Command Export(Surroundings around)
    {
        var output = new Option<string>("--out") { Description = "The folder to write to.", HelpName = "DIR", Required = true };
        var month = new Option<string>("--month")
        {
            Description = "Only the latest monthly file of this month, with or without a receipt.",
            HelpName = "MONTH",
        };
        var all = new Option<bool>("--all") { Description = "Every file and seal, with or without a receipt." };
        var command = new Command("export", "Writes the documents that have no receipt yet, to be carried to central.") { output, month, all };
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            using var site = data.Open(given, around);
            Books.CatchUp(site);
            var documents = given.GetValue(month) is { } named
                ? site.Database.MonthlyFiles(MarketMonth.Parse(named)) is [.., var latest] ? [latest]
                    : throw new RefusedException("--month", $"{named} has no monthly file yet.")
                : given.GetValue(all) ? site.Database.AllOutgoing() : site.Database.Unaccepted(DeliveryState.Waiting);
            foreach (var document in documents)
            {
                var path = Path.Combine(given.GetRequiredValue(output), document.Name);
                WholeFile.Write(path, site.Database.BytesOf(document));
                around.Out.WriteLine(Printable.Of(path));
            }

            around.Error.WriteLine(documents.Count == 0
                ? "The outbox is empty."
                : $"{documents.Count} written. A document leaves the outbox when its receipt is imported.");
        });
        return command;
    }

    public static Command Import(Surroundings around)
    {
        var paths = new Argument<string[]>("paths") { Description = "Files, folders or zips from central.", Arity = ArgumentArity.OneOrMore };
        var command = new Command("import", "Takes in central's receipts, heating values, revocations and renewed certificates.") { paths };
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            using var site = data.Open(given, around);
            var faults = new FaultList();

            // Each document is signed by itself, so a bad one need not hold up the rest.
            foreach (var file in InputFiles.Expand(given.GetRequiredValue(paths)))
            {
                if (faults.Gather(() => site.Accept(file)) is { } accepted)
                {
                    around.Out.WriteLine(Printable.Of($"{file.Name}: {accepted.Outcome}"));
                }
            }

            Books.CatchUp(site);
            faults.ThrowIfAny();
        });
        return command;
    }

    public static Command Resend(Surroundings around)
    {
        var command = new Command("resend", "Puts the documents that central refused back in the outbox.");
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            using var site = data.Open(given, around);
            around.Out.WriteLine($"{site.Resend()} put back in the outbox.");
        });
        return command;
    }
}
