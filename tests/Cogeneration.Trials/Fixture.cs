using System.IO.Compression;
using Cogeneration.Core.Faults;
using Cogeneration.Demo;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement.Statements;
using Cogeneration.Simulator;
using Cogeneration.Testing;

namespace Cogeneration.Trials;

/// <summary>Makes what a user of this version would have stored, for every later version to open: the combined cycle's last two days of March, settled and corrected.</summary>
static class Fixture
{
    public const string User = "clerk";
    public const string Password = "the fixture's example password";

    public static async Task FreezeAsync(string target, CancellationToken stop)
    {
        if (Path.Exists(target))
        {
            throw new RefusedException(target, "this exists, and a fixture is never made again. Name a folder for the new version.");
        }

        using var temp = new TempFolder();
        var folder = DemoFolder.Prepare(temp.Root);
        await using (var chain = new Chain(folder.Central, Story.March.End - Duration.FromDays(2) - Duration.FromMinutes(30)))
        {
            folder.Fill(chain.Central, await SettleAsync(chain, folder, stop));
        }

        Directory.CreateDirectory(target);
        await ZipFile.CreateFromDirectoryAsync(folder.Edge, Path.Combine(target, "edge.zip"), stop);
        await ZipFile.CreateFromDirectoryAsync(folder.Central, Path.Combine(target, "central.zip"), stop);
        File.Copy(Directory.GetFiles(temp.PathOf("files")).Single(), Path.Combine(target, "monthly-file.xml"));
        foreach (var path in Directory.GetFiles(folder.Trust).Concat([temp.PathOf("edge", "seal.xml"), temp.PathOf("statement.json"), folder.Evidence]))
        {
            File.Copy(path, Path.Combine(target, Path.GetFileName(path)));
        }
    }

    static async Task<long> SettleAsync(Chain chain, DemoFolder folder, CancellationToken stop)
    {
        var (central, clerk, month) = (chain.Central, Story.Clerk, Story.March);
        await chain.StartCentralAsync(stop);
        folder.Trusts(central, chain.Body);
        var plant = chain.Commission(ExampleRegistry.CombinedCycle, PlantModel.CombinedCycle(), new Pace(Duration.FromMinutes(5), Duration.FromHours(6)), folder.Edge);
        await plant.DeliverAsync(stop);
        Importer.Import(central, clerk, [ExampleMarket.HeatingValues(plant.Unit, plant.Model, month.Hours()), .. ExampleMarket.Dispatch(plant.Unit, plant.Model, month, true)], stop: stop).ThrowIfRefused();
        await chain.SendWaitingAsync(plant.Unit);
        await chain.RunUntilAsync(month.End + Duration.FromHours(12), stop);

        IssuedStatement Issue(RunKind kind) => Issuer.Issue(central, clerk, Runner.RunUnit(central, clerk, plant.Unit, month, kind).Id).Statement!;
        Objections.Raise(central, clerk, Issue(RunKind.Initial).Number, "The hour before commissioning was not paid.");
        var request = new SubstituteRequest(plant.Unit, month.End - Duration.FromHours(49), "An example entry.");
        var proposed = new[] { ("fc", 90_000), ("ec", 38_000), ("hchp", 36_000), ("emax", 45_000) }
            .SelectMany(entry => Substitutes.Propose(central, clerk, request with { Quantity = entry.Item1, Kwh = entry.Item2 })).ToList();
        Substitutes.Decide(central, new Actor("approver", [Role.Approver], []), [.. proposed.Select(substitute => substitute.Id)], Decision.Approved);
        Users.Add(central, Actor.Central, new Account(User, [Role.Settlement]), Password);
        return Issue(RunKind.Corrective).Run;
    }
}
