using System.Text.Json.Nodes;
using Cogeneration.Central;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Demo;
using Cogeneration.Inspect;
using Cogeneration.Settlement.Files;
using Cogeneration.Simulator;

namespace Cogeneration.EndToEnd.Tests;

/// <summary>One run of the README's command, as a process, from another folder.</summary>
public sealed class DemoRun : IAsyncLifetime
{
    public TempFolder Folder { get; } = new();

    public Outcome Outcome { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Outcome = await ChildProcess.Run("dotnet", typeof(Chain).Assembly.Location, "--out", Folder.Root, "--exit");
        Assert.True(Outcome.ExitCode == 0, Outcome.Error);
    }

    public ValueTask DisposeAsync()
    {
        Folder.Dispose();
        return ValueTask.CompletedTask;
    }
}

public class DemoTests(DemoRun demo) : IClassFixture<DemoRun>
{
    [Fact]
    public async Task The_case_folder_settles_to_the_statement_that_was_issued_and_printed()
    {
        var issued = JsonNode.Parse(await File.ReadAllTextAsync(demo.Folder.PathOf("statement.json")))!;
        var calculated = JsonNode.Parse(await InProcess.Run(CentralProgram.RunAsync, "calc", demo.Folder.PathOf("case"), "--json"))!;
        var keys = JsonNode.Parse(await File.ReadAllTextAsync(Repository.Case("settlement", "worked-example", "expected.json")))!.AsObject().Select(pair => pair.Key);

        Assert.All(keys, key => Assert.Equal(issued[key]!.ToJsonString(), calculated[key]!.ToJsonString()));
        Assert.Equal((743, 2972, 4, 9), ((int)issued["hours"]!, (int)issued["periods"]!, (int)issued["verdicts"]!["unreliable"]!, (int)issued["verdicts"]!["idle"]!));
        Assert.Contains((string)issued["netEur"]!, demo.Outcome.Out.Replace(",", ""));
        Assert.Contains("steam_kg", demo.Outcome.Out);
        Assert.All(demo.Outcome.Out.Split('\n').TakeWhile(line => line != "Source files"), line => Assert.InRange(line.Length, 0, 100));
    }

    [Fact]
    public void Every_reliable_hour_is_what_the_plant_truly_did()
    {
        var model = PlantModel.CombinedCycle();
        var hours = SecondaryTable.Read(InputFile.Load(demo.Folder.PathOf("case", "secondary.csv")));

        Assert.Equal(Story.March.Hours(), hours.Select(hour => hour.Start));
        Assert.All(hours.Where(hour => hour.Quantities.All(quantity => quantity.Reliable)), hour =>
        {
            var truth = model.TrueHour(hour.Start);
            Assert.InRange(hour.Find("ec")!.Kwh - truth.ElectricityKwh, -0.01m, 0.01m);
            Assert.InRange(hour.Find("fc")!.Kwh - truth.FuelKwh, -1, 1);
            Assert.InRange(hour.Find("hchp")!.Kwh - truth.HeatKwh, -truth.HeatKwh / 1000, truth.HeatKwh / 1000);
        });
    }

    [Fact]
    public async Task Xmlsec1_accepts_the_monthly_file()
    {
        var file = Assert.Single(Directory.GetFiles(demo.Folder.PathOf("files"), "*.xml"));
        var outcome = await ChildProcess.Run(Peer.Program("xmlsec1", "xmlsec1"), "--verify", "--trusted-pem", demo.Folder.PathOf("trust", "authority.pem"), file);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    [Theory]
    [InlineData("evidence.zip")]
    [InlineData("edge")]
    public async Task The_inspector_verifies_what_the_demo_leaves(string name) =>
        Assert.Contains("CHP-01", await InProcess.Run(InspectProgram.RunAsync, "verify", demo.Folder.PathOf(name), "--trust", demo.Folder.PathOf("trust")));

    [Fact]
    public void Published_prices_must_cover_the_month()
    {
        var henex = Repository.RealData("henex");
        Assert.Equal(32, ExampleMarket.PublishedPrices(InputFiles.Expand([henex]), Story.March, henex).Count);

        var refusal = Assert.Throws<RefusedException>(() =>
            ExampleMarket.PublishedPrices(InputFiles.Expand([henex]).Where(file => !file.Name.Contains("20260310")), Story.March, henex));
        Assert.Contains("96 periods of 2026-03 have no day-ahead price here, from 2026-03-10 01:00", refusal.Message);
    }

    [Fact]
    public void A_folder_that_no_demo_made_is_never_replaced()
    {
        using var folder = new TempFolder();
        var database = folder.Write("central/central.db", "a real one");

        Assert.Contains("no demo made it", Assert.Throws<RefusedException>(() => DemoFolder.Prepare(folder.Root)).Message);
        Assert.True(File.Exists(database));
    }
}
