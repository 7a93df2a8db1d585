using System.Diagnostics;
using Cogeneration.Core.Calendar;
using Cogeneration.Demo;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Files;
using Cogeneration.Operations;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Simulator;
using Cogeneration.Testing;

namespace Cogeneration.Trials.Kills;

/// <summary>A gas engine's edge and central as processes, killed at random across the end of March; then the clerk's commands, killed too and run two at a time.</summary>
static class KillTrial
{
    const string Unit = ExampleRegistry.Engine;

    static readonly MarketMonth Month = Story.March;

    public static async Task<TrialResult> RunAsync(int seed, int kills, bool cluster)
    {
        var (random, result, keys, postgres) = (new Random(seed), new TrialResult(), 0, cluster ? Postgres.NewDatabase() : null);
        using var folder = new TempFolder();
        var (edge, data) = (new EdgeFolder(folder.PathOf("edge")), folder.PathOf("central"));
        var clock = new ScaledClock(Month.End - Duration.FromMinutes(240 + (20 * kills)), Stopwatch.GetTimestamp());
        using var meters = new SimulatedPlant(PlantModel.GasEngine(), clock);
        var plant = PlantOnWire.Patient(Metering.Configuration.PlantFile.Parse(meters.PlantYaml(Unit, meters.ServeTcp())), Duration.FromMinutes(5));

        // Commissioning takes real seconds, so it is dated at the origin; the month's end may come before it is done.
        var setUp = new FastClock(clock.Origin);
        using var commissioning = new Commissioning(data, setUp, () => TestKeys.Rsa(keys++), postgres);
        var (central, authority) = (commissioning.Central, CertificateAuthority.Of(commissioning.Central));
        commissioning.Edge(edge.Root, plant);
        using (var first = Edge.Stations.Station.Open(edge.Root, setUp))
        {
            first.Poll();
            first.Stop();
        }

        using var mosquitto = cluster ? await Mosquitto.Start(authority.Certificate, authority.TlsServer("localhost")) : null;
        var broker = $"127.0.0.1:{mosquitto?.Port ?? Peer.FreePort()}";
        await File.AppendAllTextAsync(central.PathOf(Installation.SettingsFile), $"\nbroker:\n  {(cluster ? "external" : "listen")}: {broker}\n");
        await File.WriteAllTextAsync(edge.SettingsPath, $"central: {broker}\nstatusPort: 0\n");

        Victim Serve(int node) => new(
            "central",
            () => HostedProgram.Start(clock, "central", "serve", "--data", data, "--urls", "http://127.0.0.1:0", "--node", $"{node}"),
            cluster ? null : central.PathOf($"{Installation.DatabaseFile}-wal"));
        List<Victim> victims = [new("the edge", () => HostedProgram.Start(clock, "edge", "run", "--data", edge.Root), $"{edge.DatabasePath}-wal"), Serve(1), .. cluster ? [Serve(2)] : Array.Empty<Victim>()];
        var ofCommands = Math.Max(kills / 10, 1);
        using var site = Site.Open(edge.Root, clock);
        try
        {
            for (var kill = ofCommands; kill < kills; kill++)
            {
                await victims[random.Next(victims.Count)].KillAsync(random, result);
            }

            await DeliveredAsync(central, site);
        }
        finally
        {
            victims.ForEach(victim => victim.Dispose());
        }

        setUp.MoveTo(clock.Now());
        Importer.Import(central, Story.Clerk, [ExampleMarket.MonthlyPrices(Month), ExampleMarket.Injection(Unit, meters.Model, Month)]).ThrowIfRefused();
        await SettleAsync(clock, data, ofCommands, random, result);
        Promises.Check(central, site, commissioning.Body.Certificate, Month, result);
        return result;
    }

    /// <summary>Behind Mosquitto, a file that died with a central process is sent again only after a minute.</summary>
    static async Task DeliveredAsync(Installation central, Site site)
    {
        bool Done() => site.Database.CountUnaccepted(DeliveryState.Waiting) == 0 && central.Database.Read(sql => PlantHours.MonthlyFile(sql, Unit, Month)) is not null;
        for (var waited = Stopwatch.StartNew(); !Done(); await Task.Delay(100))
        {
            if (waited.Elapsed > Eventually.Deadline * 4)
            {
                throw new TimeoutException("The monthly file was not delivered after the last kill.");
            }
        }
    }

    static async Task SettleAsync(ScaledClock clock, string data, int kills, Random random, TrialResult result)
    {
        string[][] commands = [["run", $"{Month}", "--kind", "initial"], ["issue", $"{Month}"]];
        foreach (var (index, command) in commands.Index())
        {
            ChildProcess Start() => HostedProgram.Start(clock, "central", [.. command, "--unit", Unit, "--data", data]);

            // Each kill comes later than the last, until one is too late; then they begin early again.
            for (var (left, delay) = ((kills + index) / 2, 0); left > 0;)
            {
                using var doomed = Start();
                await Task.Delay(delay += 50 + random.Next(200));
                (left, delay) = doomed.HasExited ? (left, 0) : (left - 1, delay);
                result.Count($"kills of '{command[0]}'", doomed.HasExited ? 0 : 1);
            }

            using var one = Start();
            using var other = Start();
            var outcomes = await Task.WhenAll(one.Finish(), other.Finish());
            result.Expect(outcomes.All(outcome => !outcome.Error.Contains("defect", StringComparison.Ordinal)), string.Concat(outcomes.Select(outcome => outcome.Error)));
        }
    }
}
