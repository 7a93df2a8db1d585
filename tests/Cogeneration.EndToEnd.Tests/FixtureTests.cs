using System.IO.Compression;
using System.Text.Json.Nodes;
using Cogeneration.Central;
using Cogeneration.Core.Files;
using Cogeneration.Demo;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Stations;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.Inspect;
using Cogeneration.Operations;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Broker;
using Cogeneration.Operations.Runs;
using Cogeneration.Trials;

namespace Cogeneration.EndToEnd.Tests;

/// <summary>What each released version stored must open whole in this one.</summary>
public sealed class FixtureTests : IDisposable
{
    readonly TempFolder temp = new();

    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Repository.PathOf("tests", "fixtures")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_file_seal_bundle_and_edge_folder_verify(string version)
    {
        foreach (var path in new[] { Frozen(version, "monthly-file.xml"), Frozen(version, "seal.xml"), Frozen(version, "evidence.zip"), Unpacked(version, "edge") })
        {
            Assert.Contains("Verified.", await InProcess.Run(InspectProgram.RunAsync, "verify", path, "--trust", Frozen(version, "")));
        }
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Its_central_keeps_its_statement_its_working_and_its_users(string version)
    {
        var (data, issued) = (Unpacked(version, "central"), JsonNode.Parse(await File.ReadAllTextAsync(Frozen(version, "statement.json")))!.AsObject());
        await InProcess.Run(CentralProgram.RunAsync, "database", "check", "--data", data);
        var shown = JsonNode.Parse(await InProcess.Run(CentralProgram.RunAsync, "statements", "show", (string)issued["number"]!, "--json", "--data", data))!;
        Assert.All(issued, pair => Assert.True(JsonNode.DeepEquals(pair.Value, shown[pair.Key]), pair.Key));

        using var central = Installation.Open(data, TimeProvider.System);
        var settled = RunLog.Settled(central, Story.Clerk, RunLog.Newest(central, Story.Clerk, ExampleRegistry.CombinedCycle, Story.March).Id);
        Assert.Equal((string)issued["netEur"]!, $"{settled.Statement.NetEur}");
        Users.ChangeOwnPassword(central, Story.Clerk, Fixture.Password, "another example password");
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Its_edge_keeps_its_hours_and_goes_on_delivering_to_its_central(string version)
    {
        var clock = new FastClock(Story.March.End + Duration.FromHours(13));
        var signed = SignedDocument.Read<HoursFile>(InputFile.Load(Frozen(version, "monthly-file.xml"))).Content;
        using var central = Installation.Open(Unpacked(version, "central"), clock);
        using var edge = Station.Open(Unpacked(version, "edge"), clock, new StationSeams { Meters = plant => new SilentMeters(plant, clock) });
        edge.Poll();
        edge.Step();

        var kept = edge.Use(site => site.Database.Hours(Story.March.Interval)).Select(hour => hour.Reported.Hour).ToList();
        Assert.Equal(signed.Hours.Select(hour => hour.Hour).TakeLast(49), kept);
        Assert.NotEmpty(edge.Outbox());
        foreach (var answer in edge.Outbox().SelectMany(message => Exchange.Handle(central, message.Topic, message.Bytes)))
        {
            Assert.EndsWith("accepted", edge.Accept(answer.Payload).Outcome);
        }

        Assert.Empty(edge.Outbox());
    }

    public void Dispose() => temp.Dispose();

    static string Frozen(string version, string name) => Repository.PathOf("tests", "fixtures", version, name);

    string Unpacked(string version, string name)
    {
        ZipFile.ExtractToDirectory(Frozen(version, $"{name}.zip"), temp.PathOf(name));
        return temp.PathOf(name);
    }

    sealed class SilentMeters(Metering.Configuration.Plant plant, TimeProvider clock) : IMeterSource
    {
        public IReadOnlyList<Metering.Readings.Reading> PollOnce() =>
            [.. plant.Points().Select(point => new Metering.Readings.Reading(Core.Calendar.Instants.Now(clock), point.Name, null, Metering.Readings.ReadingStatus.NoAnswer))];

        public void Dispose()
        {
        }
    }
}
