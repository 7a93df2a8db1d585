using System.CommandLine;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Inspect;
using Cogeneration.Reports;
using Cogeneration.Terminal;

namespace Cogeneration.Demo;

static class DemoProgram
{
    public static Task<int> RunAsync(string[] args, Surroundings around, CancellationToken stop = default)
    {
        var output = new Option<string>("--out") { Description = "Where to leave the files. Default: a new temporary folder.", HelpName = "DIR" };
        var exit = new Option<bool>("--exit") { Description = "End after the statement, without keeping the console up." };
        var prices = new Option<string>("--prices") { Description = "HEnEx day-ahead files of March 2026, in place of generated prices.", HelpName = "DIR" };
        var urls = new Option<string>("--urls") { Description = "The console's address. Default: a free port on 127.0.0.1.", HelpName = "URL" };
        var root = new RootCommand("Runs simulated plants, their edges and central through March 2026 on a fast clock.") { output, exit, prices, urls };
        root.SetAction(async (given, cancel) =>
        {
            var published = given.GetValue(prices) is { } path ? ExampleMarket.PublishedPrices(InputFiles.Expand([path]), Story.March, path) : null;
            var folder = DemoFolder.Prepare(given.GetValue(output));
            await using var chain = new Chain(folder.Central, Story.Beginning, given.GetValue(urls));
            var run = await new Story(chain, folder, published, around.Error).TellAsync(cancel);
            var statement = folder.Fill(chain.Central, run);
            await VerifyAsync(folder, around with { Clock = chain.Clock }, cancel);
            around.Error.WriteLine();
            around.Out.Write(StatementText.Write(statement));
            around.Error.WriteLine(
                $"\nThe plants, parties, tariffs and {(published is null ? "market data" : "all market data but the day-ahead prices")} are generated examples."
                + $"\nThe statement, signed files, evidence and data folders are in {folder.Root}");
            if (!given.GetValue(exit))
            {
                await ConsoleVisit.HoldAsync(chain, around.Error, cancel);
            }
        });
        return CommandRunner.RunAsync(root, args, around, stop);
    }

    static async Task VerifyAsync(DemoFolder folder, Surroundings around, CancellationToken stop)
    {
        using var findings = new StringWriter();
        if (await InspectProgram.RunAsync(["verify", folder.Evidence, "--trust", folder.Trust], around with { Out = findings, Error = findings }, stop) != ExitCode.Done)
        {
            throw new RefusedException(folder.Evidence, findings.ToString());
        }

        around.Error.WriteLine(Story.Line(around.Clock, "cogen-inspect verifies the evidence bundle, and recomputes the statement to the cent"));
    }
}
