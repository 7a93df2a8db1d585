using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Storage;
using static Cogeneration.Operations.Tests.Intake.IntakeRig;

namespace Cogeneration.Operations.Tests.Intake;

public class PlantIntakeTests
{
    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void A_monthly_file_is_stored_byte_for_byte_and_read_back_hour_for_hour(Store store)
    {
        using var rig = new IntakeRig(store);
        var file = rig.Edge.Monthly(March);

        var receipt = CertificateAuthority.Of(rig.Central).Trust.Require(SignedDocument.Read<Receipt>(rig.Send(file).Receipt.Bytes)).Content;

        Assert.Equal(("CHP-1", file.Hash, 1, true, 0), (receipt.Unit, receipt.Document, receipt.Sequence, receipt.Accepted, receipt.Notes.Count));
        Assert.Equal(file.Content.Hours.Select(hour => hour.Hour), rig.Month!.Hours);
        Assert.Equal(file.Bytes, SignedStore.Download(rig.Central, TestCentral.ProducerOf("CHP-1"), file.Hash).Bytes);
        Assert.Equal(("read", "producer"), AuditLog.List(rig.Central, TestCentral.Admin).Select(entry => (entry.Action, entry.Actor)).First());
        Assert.Equal(file.Content.Events, PlantRecords.Events(rig.Central, TestCentral.Clerk, "CHP-1"));
        Assert.Equal([file.Hash, rig.Edge.Seals[0]], PlantRecords.Receipts(rig.Central, TestCentral.Clerk, "CHP-1").Select(row => row.Document));
        Assert.Equal((rig.Month.File.Id, SealState.Sealed, rig.Central.Now, null), (rig.Overview.FileId, rig.Overview.Seal, rig.Overview.LastContact, rig.Overview.RefusalCause));
    }

    [Fact]
    public async Task Central_accepts_a_file_that_xmlsec1_signed_and_xmlsec1_verifies_the_receipt()
    {
        using var rig = new IntakeRig();

        var result = rig.Send(await XmlSec.Sign(rig.Edge.Monthly(March).Bytes, rig.Edge.Signer));

        Assert.Equal(743, rig.Month!.Hours.Count);
        Assert.Equal(0, (await XmlSec.Verify(result.Receipt.Bytes, CertificateAuthority.Of(rig.Central).Certificate)).ExitCode);
    }

    [Fact]
    public void A_forgery_is_refused_with_a_receipt_that_cannot_clear_the_true_file()
    {
        using var rig = new IntakeRig();
        var file = rig.Edge.Interim(rig.Edge.Hour(March.Start));
        var stranger = Issuing.Issue(TestParties.ForeignAuthority, TestKeys.Rsa(4), CertificateRole.Unit, "CHP-1", TestParties.Always);
        (string Cause, byte[] Bytes)[] forgeries =
        [
            ("altered", Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(file.Bytes).Replace("41250.125", "41250.126", StringComparison.Ordinal))),
            ("not signed", Encoding.UTF8.GetBytes(file.Content.ToXml().ToString())),
            ("foreign authority", file.Content.Sign(stranger).Bytes),
            ("another unit's", file.Content.Sign(rig.Central.SealedPlant("CHP-2", key: 5).Signer).Bytes),
            ("a DTD", "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"u8.ToArray()),
            ("nested deeper", Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("<a>", 100_000)))),
            ("larger than the limit", new byte[Envelope.MaxBytes + 1]),
            ("not XML", [0xFF, 0, 1]),
            ("of the kind 'receipt'", new Receipt("CHP-1", file.Hash, 1, rig.Central.Now, [], []).Sign(rig.Edge.Signer).Bytes),
        ];

        foreach (var (cause, bytes) in forgeries)
        {
            var result = rig.Send(bytes);
            AssertRefused(cause, result);
            Assert.Equal(Sha256.Of(bytes), result.Receipt.Content.Document);
        }

        Assert.Empty(rig.Files);
        Assert.NotNull(rig.Overview.RefusalCause);
        rig.Deliver(file);
        Assert.Null(rig.Overview.RefusalCause);
    }

    [Fact]
    public void A_unit_cannot_sign_for_another_nor_a_producer_bring_or_read_anothers_file()
    {
        using var rig = new IntakeRig();
        rig.Central.SealedPlant("CHP-2", key: 5);
        var (file, other) = (rig.Edge.Interim(), TestCentral.ProducerOf("CHP-2"));

        AssertRefused("another unit's", rig.Send((file.Content with { Unit = "CHP-2" }).Sign(rig.Edge.Signer)));
        AssertRefused("another unit's", rig.Upload(file.Bytes, other));
        Assert.Throws<ForbiddenException>(() => rig.Upload(file.Bytes, new Actor("body", [Role.CertificationBody], ["CHP-1"])));
        Assert.True(rig.Upload(file.Bytes, TestCentral.ProducerOf("CHP-1")).Accepted);
        Assert.Throws<NotFoundException>(() => SignedStore.Download(rig.Central, other, file.Hash));
        Assert.Throws<NotFoundException>(() => PlantRecords.Events(rig.Central, other, "CHP-1"));
        Assert.Throws<NotFoundException>(() => PlantMessages.Export(rig.Central, other, "CHP-1"));
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void A_month_with_a_missing_hour_is_refused_whole_and_its_revision_continues_the_sequence(Store store)
    {
        using var rig = new IntakeRig(store);

        AssertRefused("hour 2026-02-28T23:00:00Z: it is missing", rig.Send(rig.Edge.Next(March, [.. March.Hours().Skip(1).Select(start => rig.Edge.Hour(start))])));
        rig.Deliver(rig.Edge.Interim());

        Assert.Null(rig.Month);
        Assert.Empty(rig.Central.Database.Read(sql => PlantHours.Live(sql, "CHP-1", March)));
        Assert.Contains("it is missing", rig.Overview.RefusalCause, StringComparison.Ordinal);
        rig.Deliver(rig.Edge.Monthly(March));
        Assert.Equal((0, null), (rig.Overview.MissingFiles, rig.Overview.RefusalCause));
    }

    [Fact]
    public void An_old_file_replayed_gets_its_first_receipt_is_flagged_and_changes_nothing()
    {
        using var rig = new IntakeRig();
        var (old, revision) = (rig.Edge.Monthly(March, 900), rig.Edge.Monthly(March, 100));
        var first = rig.Send(old);
        rig.Deliver(revision, revision);
        Assert.Empty(rig.Findings);
        rig.Wait(Duration.FromDays(1));

        IntakeResult[] replays = [rig.Send(old), rig.Upload([.. old.Bytes, (byte)'\n'])];

        Assert.All(replays, replay => Assert.Equal((true, first.Receipt.Hash), (replay.Repeated, replay.Receipt.Hash)));
        Assert.Equal((100, 2), (rig.SettledKwh, rig.Files.Count));
        Assert.Equal((FindingKind.Replayed, old.Hash), Assert.Single(rig.Findings.Select(finding => (finding.Kind, finding.Document))));
    }

    [Theory]
    [InlineData(CommitStage.Before, 0)]
    [InlineData(CommitStage.After, 1)]
    public void A_crash_at_the_commit_gives_no_receipt_and_sending_again_stores_the_file_once(CommitStage stage, int stored)
    {
        using var rig = new IntakeRig();
        var file = rig.Edge.Interim(rig.Edge.Hour(March.Start));
        rig.Central.Database.CommitHook = at => _ = at == stage ? throw new IOException("crash") : at;

        Assert.Throws<IOException>(() => rig.Send(file));
        rig.Test.Reopen();

        Assert.Equal(stored, rig.Files.Count);
        rig.Deliver(file);
        Assert.Single(rig.Files);
    }

    [Theory]
    [InlineData(Store.Sqlite, 1)]
    [InlineData(Store.Sqlite, 2)]
    [InlineData(Store.Postgres, 3)]
    public void Files_that_arrive_doubled_shuffled_and_at_once_give_the_same_hours(Store store, int seed)
    {
        using var rig = new IntakeRig(store);
        var random = new Random(seed);
        var latest = new SortedDictionary<Instant, ReportedHour>();
        var files = Enumerable.Range(0, 30).Select(kwh =>
        {
            var hour = rig.Edge.Hour(March.End + (Instants.Hour * random.Next(-6, 3)), kwh);
            return rig.Edge.Interim(latest[hour.Start] = hour);
        }).ToList();
        Signed<HoursFile>[] deliveries = [.. files, .. files];
        random.Shuffle(deliveries);

        Parallel.ForEach(deliveries, new ParallelOptions { MaxDegreeOfParallelism = 4 }, file => rig.Deliver(file));

        Assert.Equal((30, 0, 0), (rig.Files.Count, rig.Overview.MissingFiles, rig.Findings.Count));
        Assert.Equal(latest.Values.Select(hour => hour.Hour), rig.Central.Database.Read(sql => PlantHours.Live(sql, "CHP-1", March).Concat(PlantHours.Live(sql, "CHP-1", March.Next))));
    }

    [Fact]
    public void A_revision_stands_even_when_it_arrives_first()
    {
        using var rig = new IntakeRig();
        var (old, revision) = (rig.Edge.Monthly(March, 900), rig.Edge.Monthly(March, 100));
        rig.Deliver(revision, old);
        Assert.Equal(100, rig.SettledKwh);
    }

    [Fact]
    public void A_flood_of_junk_is_answered_and_only_its_beginning_is_recorded()
    {
        using var rig = new IntakeRig();

        Assert.All(Enumerable.Range(0, 110), i => Assert.False(rig.Send([(byte)i]).Accepted));

        Assert.Equal(100, PlantRecords.Receipts(rig.Central, TestCentral.Clerk, "CHP-1", new Page(Take: 1000)).Count(receipt => receipt.Cause is not null));
        rig.Deliver(rig.Edge.Interim());
    }
}
