using System.CommandLine;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;
using Cogeneration.Operations.Markets;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class PricesCommand
{
    public static Command Create(Surroundings around)
    {
        var paths = new Argument<string[]>("FILE") { Arity = ArgumentArity.OneOrMore, Description = "HEnEx, ADMIE or ENTSO-E files, or folders or zips of them." };
        var command = new Command("prices", "Print published market prices as CSV. Nothing is stored.") { paths };
        command.SetAction(given =>
        {
            var faults = new FaultList();
            var files = InputFiles.Expand(given.GetRequiredValue(paths)).Select(file => faults.Gather(() => PriceFiles.Read(file))).OfType<PriceFile>().ToList();
            faults.ThrowIfAny();
            foreach (var foreign in files.Where(file => !file.IsGreek))
            {
                around.Error.WriteLine(Printable.Of($"note: {foreign.Name} is for the bidding zone {foreign.Zone}, not Greece."));
            }

            var prices = PriceFiles.Merge(files);
            using var csv = new CsvOutput(around.Out);
            csv.Row("start", "minutes", "market", "price_eur_mwh");
            foreach (var price in prices)
            {
                csv.Row(price.Start, price.Minutes, price.Market.Code(), price.EurPerMwh);
            }
        });
        return command;
    }
}
