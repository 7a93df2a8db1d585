using System.IO.Compression;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Sealing;
using Cogeneration.Edge.Setup;
using Cogeneration.Edge.Stations;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Dapper;
using Microsoft.Data.Sqlite;

namespace Cogeneration.Inspect.Tests;

/// <summary>A real edge, sealed through <c>cogen-inspect seal</c>, that has polled from 09:58 to 13:07 and so closed four hours.</summary>
public sealed class EdgeFolderTests : IDisposable
{
    readonly Desk desk = new();

    EdgeFolder Folder => new(desk.Temp.PathOf("edge"));

    [Fact]
    public async Task An_untouched_folder_verifies_and_is_left_as_it_was()
    {
        await RunEdge();
        var before = await File.ReadAllBytesAsync(Folder.DatabasePath);

        (await desk.Verify(Folder.Root)).IsVerified("data folder of unit CHP-01's edge", "4 hours recomputed from 570 stored readings", "1 seal for this edge");
        (await desk.Run("show", Folder.Root)).Ends(0, "Physical seals A-1", "fc gas_nm3 * 10.4");

        Assert.Equal(before, await File.ReadAllBytesAsync(Folder.DatabasePath));
    }

    [Fact]
    public async Task A_backup_without_the_key_verifies_once_it_is_unpacked()
    {
        await RunEdge();
        var zip = desk.Temp.PathOf("backup.zip");
        using (var site = Site.Open(Folder.Root, desk.Clock))
        {
            Backups.Make(site, zip, withKey: false);
        }

        (await desk.Verify(zip)).Fails("Unpack it");
        await ZipFile.ExtractToDirectoryAsync(zip, desk.Temp.PathOf("copy"));
        (await desk.Verify(desk.Temp.PathOf("copy"))).IsVerified("4 hours recomputed");
    }

    [Theory]
    [InlineData("DELETE FROM events WHERE sequence = 2", "FAILED Event log event log: entry 2 is missing: it was deleted")]
    [InlineData("DELETE FROM events WHERE sequence = (SELECT MAX(sequence) FROM events)", "FAILED Event log")]
    [InlineData("UPDATE events SET detail = 'nothing happened' WHERE sequence = 2", "entry 2: its hash does not match")]
    [InlineData("UPDATE events SET at_ms = 9000000000000000000", "damaged")]
    [InlineData("DELETE FROM batches WHERE id = 2", "FAILED Hours readings, batch 2")]
    [InlineData("UPDATE hours SET content = replace(content, '6000', '6001')", "what is stored is not what was signed")]
    [InlineData("UPDATE eras SET configuration = replace(configuration, '10.4', '9.4')", "FAILED Seals")]
    [InlineData("DELETE FROM outgoing WHERE kind = 'interim'", "FAILED Documents")]
    public async Task An_edited_database_fails_with_its_cause(string edit, string cause)
    {
        await RunEdge();

        Edit(database => database.Execute(edit));

        (await desk.Verify(Folder.Root)).Fails(cause);
    }

    [Fact]
    public async Task An_edited_stored_reading_fails()
    {
        await RunEdge();

        Edit(database =>
        {
            var readings = new Batch(0, 0, 0, 0, 0, database.QuerySingle<byte[]>("SELECT readings FROM batches WHERE id = 2")).Readings().ToArray();
            readings[10] = readings[10] with { Number = readings[10].Number + 1 };
            return database.Execute("UPDATE batches SET readings = @packed WHERE id = 2", new { packed = Batch.Of(0, readings, 0).Packed });
        });

        (await desk.Verify(Folder.Root)).Fails("FAILED Hours", "was edited");
    }

    [Fact]
    public async Task A_seal_by_a_body_that_central_made_fails()
    {
        await RunEdge(Issuing.Issue(TestParties.Authority, TestKeys.Rsa(5), CertificateRole.Body, "Central's own body", TestParties.Always));

        (await desk.Verify(Folder.Root)).Fails("FAILED Seals", "unregistered body");
    }

    [Fact]
    public async Task A_database_that_is_cut_short_fails()
    {
        await RunEdge();

        await File.WriteAllBytesAsync(Folder.DatabasePath, (await File.ReadAllBytesAsync(Folder.DatabasePath))[..9000]);

        (await desk.Verify(Folder.Root)).Fails("edge.db", "damaged");
    }

    public void Dispose() => desk.Dispose();

    void Edit(Func<SqliteConnection, int> edit)
    {
        using var database = new SqliteConnection($"Data Source={Folder.DatabasePath};Pooling=false");
        Assert.NotEqual(0, edit(database));
    }

    async Task RunEdge(Signer? body = null)
    {
        var clock = desk.Clock;
        clock.Advance(TimeSpan.FromMinutes(58));
        await Commission(body ?? TestParties.Body);
        using var edge = Station.Open(Folder.Root, clock, new StationSeams { Meters = plant => new SteadyMeters(plant, clock) });
        for (var minute = 1; minute <= 190; minute++)
        {
            edge.Poll();
            clock.Advance(TimeSpan.FromMinutes(1));
            if (minute % 10 == 0)
            {
                edge.Commit();
                edge.Step();
            }
        }

        edge.Stop();
    }

    async Task Commission(Signer body)
    {
        EdgeSetup.Init(Folder.Root, "CHP-01", desk.Clock, Plants.Edge.Key);
        await File.WriteAllTextAsync(Folder.PlantPath, Plants.Yaml);
        using var site = Site.Open(Folder.Root, desk.Clock);
        var request = Envelope.Open(InputFile.Load(Folder.EnrolmentRequestPath));
        var answer = new EnrolmentAnswer("CHP-01", request.Hash, desk.Clock.Now(), Plants.Edge.Certificate, TestParties.Authority.Certificate);
        site.Enrol(new InputFile("answer.xml", answer.Sign(TestParties.Central).Bytes));

        var (asked, seal) = (desk.Temp.Write("request.xml", site.RequestSeal([new("gas", "7001"), new("generator", null)]).Bytes), desk.Temp.PathOf("seal.xml"));
        var key = desk.Temp.Write("body.pem", body.Certificate.Pem + body.Key.ExportPkcs8PrivateKeyPem());
        (await desk.Run("seal", asked, "--trust", desk.Trust, "--cert", key, "--physical-seal", "A-1", "--until", "2027-04-19", "--out", seal)).Ends(0);
        site.InstallSeal(InputFile.Load(seal));
    }

    /// <summary>Every counter gains 100 a minute.</summary>
    sealed class SteadyMeters(Plant plant, TimeProvider clock) : IMeterSource
    {
        public IReadOnlyList<Reading> PollOnce() =>
            [.. plant.Points().Select(point => new Reading(clock.Now(), point.Name, clock.Now().ToUnixTimeSeconds() / 60 * 100, ReadingStatus.Good))];

        public void Dispose()
        {
        }
    }
}
