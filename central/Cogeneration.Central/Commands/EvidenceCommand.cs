using System.CommandLine;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Evidence;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class EvidenceCommand
{
    public static Command Create(Surroundings around)
    {
        var run = new Argument<long>("RUN") { Description = "The run's number, which its statement gives." };
        var output = new Option<string>("--out") { Description = "The zip to write, or a folder for it. Default: the current folder.", HelpName = "PATH" };
        var command = new Command("evidence", "Writes a run's signed evidence bundle, from which cogen-inspect recomputes the statement offline.") { run, output };
        return command.OnInstallation(around, (parsed, central, actor) =>
        {
            var bundle = EvidenceBundles.Export(central, actor, parsed.GetValue(run));
            var given = parsed.GetValue(output) ?? "";
            var path = given.Length == 0 || Directory.Exists(given) || Path.EndsInDirectorySeparator(given) ? Path.Combine(given, bundle.Name) : given;
            WholeFile.Write(path, bundle.Bytes);
            around.Facts(("Bundle", path), ("SHA-256", Sha256.Of(bundle.Bytes)));
        });
    }
}
