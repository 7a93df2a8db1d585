using System.IO.Compression;
using System.Text.Json;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Audit;
using Cogeneration.EdgeStore.Events;
using static Cogeneration.Edge.Tests.Rig.EdgeRig;

namespace Cogeneration.Edge.Tests.Commands;

public class FolderCommandTests
{
    [Fact]
    public async Task Init_makes_a_key_for_its_owner_alone_and_enrol_takes_only_the_answer_for_that_key()
    {
        using var temp = new TempFolder();
        var clock = new SteppedClock(Start);
        Task<Outcome> Edge(params string[] args) => Run(clock, [.. args, "--data", temp.PathOf("edge")]);
        Assert.Contains("cogen-edge init", (await Edge("status")).Error, StringComparison.Ordinal);
        Assert.Equal(1, (await Edge("init", "--unit", "no/unit")).ExitCode);
        Assert.Equal(0, (await Edge("init", "--unit", Unit)).ExitCode);
        Assert.False(KeyFiles.IsExposed(temp.PathOf("edge", "edge.key")));
        Assert.Contains("plant.yaml", (await Edge("run")).Error, StringComparison.Ordinal);

        var request = SignedDocument.Read<EnrolmentRequest>(await File.ReadAllBytesAsync(temp.PathOf("edge", "enrolment-request.xml")));
        string Answer(byte[] key) => temp.Write("answer.xml", new EnrolmentAnswer(
            Unit, request.Hash, Start, Issuing.Issue(TestParties.Authority, key, CertificateRole.Unit, Unit, TestParties.Always),
                TestParties.Authority.Certificate, "127.0.0.1:8883")
            .Sign(TestParties.Central).Bytes);
        Assert.Contains("another edge's key", (await Edge("enrol", Answer(TestKeys.Rsa(2).ExportSubjectPublicKeyInfo()))).Error, StringComparison.Ordinal);
        Assert.Equal(
            1, (await Edge("enrol", Answer(request.Signer.PublicKey), "--authority", TestParties.ForeignAuthority.Certificate.Fingerprint)).ExitCode);
        Assert.Contains("not enrolled", (await Edge("status")).Out, StringComparison.Ordinal);
        Assert.Matches(
            $"{TestParties.Authority.Certificate.Fingerprint}\\s+Broker +127.0.0.1:8883", (await Edge("enrol", Answer(request.Signer.PublicKey))).Out);
        Assert.Equal(2, (await Edge("enrol")).ExitCode);
    }

    [Fact]
    public async Task A_plant_with_no_link_exports_its_files_and_imports_what_central_returns()
    {
        using var rig = new EdgeRig(TestPlant.WithHeatingValues);
        rig.RunUntil(At(2));
        var written = (await rig.Command("export", "--out", rig.Temp.PathOf("out")))
            .Out.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.Equal(rig.Edge.Outbox().Select(message => message.Bytes), written.Select(File.ReadAllBytes));

        rig.Edge.Outbox().ToList().ForEach(message => rig.Temp.Write($"in/{message.Name}", rig.Receipt(message.Hash)));
        rig.Temp.Write("in/heating.xml", rig.HeatingValues(1, Start, 2, 10));
        rig.Temp.Write("in/a-note.xml", "<note/>");
        rig.Crash();
        var imported = await rig.Command("import", rig.Temp.PathOf("in"));
        Assert.Equal(1, imported.ExitCode);
        Assert.Contains("a-note.xml", imported.Error, StringComparison.Ordinal);
        Assert.EndsWith("CHP-01-000003-interim.xml", (await rig.Command("export", "--out", rig.Temp.PathOf("out"))).Out.Trim(), StringComparison.Ordinal);
        Assert.Equal(
            """
            start,fc_kwh,fc_ok,ec_kwh,ec_ok,hchp_kwh,hchp_ok,reasons,revision
            2026-03-10T09:00:00Z,0.000,false,6000.000,true,3000.000,true,missing:lhv,1
            2026-03-10T09:00:00Z,12000.000,true,6000.000,true,3000.000,true,,2

            """,
            (await rig.Command("hours", "--from", "2026-03-10 11:00", "--revisions")).Out);
    }

    [Fact]
    public async Task The_stored_readings_replay_to_the_stored_hours()
    {
        using var rig = new EdgeRig(TestPlant.WithHeatingValues);
        rig.Edge.Accept(rig.HeatingValues(1, Start, 2, 10.25m));
        rig.RunUntil(At(0.9));
        rig.Plant.Silence("gen_kwh");
        rig.RunUntil(At(1.1));
        rig.Plant.Mend();
        rig.RunUntil(At(3));
        var readings = rig.Temp.Write("readings.csv", (await rig.Command("readings")).Out);
        var hours = (await rig.Command("hours", "--month", "2026-03")).Out;
        Assert.Contains("12300.000,true,6000.000,false", hours, StringComparison.Ordinal);
        Assert.Equal(hours, (await Run(rig.Clock, "replay", rig.Folder.PlantPath, readings)).Out);
    }

    [Fact]
    public async Task Status_tells_a_running_edge_from_a_stopped_one_and_names_what_is_wrong()
    {
        using var rig = new EdgeRig();
        rig.Plant.Silence("gas_nm3");
        rig.RunUntil(At(1.2));
        var text = (await rig.Command("status")).Out;
        Assert.Matches(@"(?s)CHP-01, running.*in force.*2 waiting.*not fc +missing:gas_nm3.*Warning: Meter gas: no-answer", text);
        rig.Crash();
        using var json = JsonDocument.Parse((await rig.Command("status", "--json")).Out);
        Assert.Equal("The edge is not running.", json.RootElement.GetProperty("faults")[0].GetString());
        Assert.Contains(",meter-fault,gas: no-answer", (await rig.Command("events")).Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_backup_of_a_running_edge_restores_and_what_it_replaces_is_kept()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.5));
        var zip = rig.Temp.PathOf("edge.zip");
        Assert.Equal(0, (await rig.Command("backup", zip)).ExitCode);
        Assert.False(KeyFiles.IsExposed(zip));
        Assert.Equal(1, (await rig.Command("backup", zip)).ExitCode);
        rig.RunUntil(At(2.5));
        Assert.Contains("is running", (await rig.Command("restore", zip, "--replace")).Error, StringComparison.Ordinal);
        rig.Crash();
        Assert.Contains("--replace", (await rig.Command("restore", zip)).Error, StringComparison.Ordinal);
        Assert.Equal(0, (await rig.Command("restore", zip, "--replace")).ExitCode);

        rig.RunUntil(At(4));
        Assert.Equal(["6000", "6000 gap:gen_kwh", "6000 gap:gen_kwh", "6000"], rig.Summary());
        Assert.Single(rig.Events(EventKinds.Restored));
        Assert.Empty(rig.Audit().Faults);
        Assert.Equal(2, FolderAudit.Run(Directory.GetDirectories(rig.Folder.Root, "replaced-*").Single(), TestParties.Trust).HoursRecomputed);
        Assert.Equal(0, (await Run(rig.Clock, "restore", zip, "--data", rig.Temp.PathOf("new"))).ExitCode);
        Assert.False(KeyFiles.IsExposed(rig.Temp.PathOf("new", "edge.key")));
    }

    [Fact]
    public async Task A_backup_that_cannot_be_used_changes_nothing()
    {
        using var rig = new EdgeRig();
        var (zip, before) = (rig.Temp.PathOf("edge.zip"), await File.ReadAllBytesAsync(rig.Folder.DatabasePath));
        await rig.Command("backup", zip, "--without-key");
        Assert.Contains("has the edge's key", (await Run(rig.Clock, "restore", zip, "--data", rig.Temp.PathOf("new"))).Error, StringComparison.Ordinal);
        var flipped = await File.ReadAllBytesAsync(zip);
        flipped[flipped.Length / 3] ^= 1;
        using (var archive = await ZipFile.OpenAsync(zip, ZipArchiveMode.Update))
        {
            archive.CreateEntry("profiles/../../outside");
        }

        foreach (var unfit in new[] { zip, rig.Temp.Write("flipped.zip", flipped), rig.Temp.Write("text.zip", "no zip"), rig.Temp.PathOf("absent.zip") })
        {
            Assert.StartsWith($"error: {unfit}: ", (await rig.Command("restore", unfit, "--replace")).Error, StringComparison.Ordinal);
        }

        Assert.Equal(before, await File.ReadAllBytesAsync(rig.Folder.DatabasePath));
        Assert.Empty(Directory.GetDirectories(rig.Folder.Root));
    }

    [Fact]
    public async Task All_faults_of_the_settings_are_reported_at_once()
    {
        using var rig = new EdgeRig();
        await File.WriteAllTextAsync(rig.Folder.SettingsPath, "central: broker\nkeepReadings: 1h\nstatusprot: 1\n");
        Assert.Matches("(?s)line 1.*host:port.*line 2.*at least 1d.*line 3.*Did you mean 'statusPort'", (await rig.Command("run")).Error);
    }
}
