using Cogeneration.Core.Faults;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Seals;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Intake;
using static Cogeneration.Operations.Tests.Intake.IntakeRig;

namespace Cogeneration.Operations.Tests.Intake;

public class SequenceTests
{
    [Fact]
    public void Missing_files_are_named_until_they_arrive()
    {
        using var rig = new IntakeRig();
        var files = Enumerable.Range(0, 6).Select(_ => rig.Edge.Interim()).ToList();

        rig.Deliver(files[1]);
        Assert.Equal("sequence: files 3 to 5 are missing so far.", Assert.Single(rig.Send(files[5]).Receipt.Content.Notes).ToString());
        Assert.Equal([(1, 1), (3, 5)], PlantRecords.Missing(rig.Central, TestCentral.Clerk, "CHP-1"));
        Assert.Equal(4, rig.Overview.MissingFiles);

        rig.Deliver(files);
        Assert.Equal(0, rig.Overview.MissingFiles);
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void A_restored_edge_is_held_until_it_is_accepted_and_then_loses_nothing(Store store)
    {
        using var rig = new IntakeRig(store);
        rig.Deliver(rig.Edge.Interim());
        var restored = rig.Edge with { };
        rig.Deliver(rig.Edge.Interim(), rig.Edge.Monthly(March, 100));
        rig.Wait(Duration.FromHours(1));

        AssertRefused("rolled back", rig.Send(restored.Monthly(March, 900)));
        AssertRefused("which is held", rig.Send(restored.Interim()));
        AssertRefused("which is held", rig.Send(restored.Interim()));
        Assert.Equal((100, 3, FindingKind.RolledBack), (rig.SettledKwh, rig.Overview.HeldFiles, Assert.Single(rig.Findings).Kind));
        Assert.Throws<ForbiddenException>(() => RestoredEdge.Accept(rig.Central, TestCentral.Clerk, "CHP-1", "disk failed"));

        var receipts = RestoredEdge.Accept(rig.Central, TestCentral.Admin, "CHP-1", "disk failed");
        rig.Deliver(restored.Last!, restored.Interim());

        Assert.Equal([true, true, true], receipts.Select(receipt => receipt.Accepted));
        Assert.Equal((900, 0, 0, 7), (rig.SettledKwh, rig.Overview.HeldFiles, rig.Overview.MissingFiles, rig.Files.Count));
        Assert.Equal(receipts.Select(receipt => receipt.Receipt.Bytes), PlantMessages.Waiting(rig.Central, TestCentral.Clerk, "CHP-1").Select(message => message.Bytes));
        Assert.Throws<RefusedException>(() => RestoredEdge.Accept(rig.Central, TestCentral.Admin, "CHP-1", "again"));
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void An_edge_restored_from_an_old_backup_does_not_wipe_out_a_month_that_was_delivered_whole(Store store)
    {
        using var rig = new IntakeRig(store);
        var restored = rig.Edge with { };
        rig.Deliver(rig.Edge.Monthly(March, 100));
        var lost = March.Hours().Select(start => restored.Hour(start, 0)).Select(hour => hour with { Hour = SealCover.Unsealed(hour.Hour) }).ToList();
        Assert.False(rig.Send(restored.Next(March, lost)).Accepted);

        RestoredEdge.Accept(rig.Central, TestCentral.Admin, "CHP-1", "disk failed");
        rig.Deliver(restored.Last!);

        Assert.Equal((100, rig.Month!.File.Id, 1), (rig.SettledKwh, rig.Overview.FileId, rig.Findings.Count));
        Assert.Equal(rig.Month.Hours, rig.Central.Database.Read(sql => PlantHours.Live(sql, "CHP-1", March)));
    }

    [Fact]
    public void Within_one_sequence_a_revision_stands_even_if_it_doubts_more_hours()
    {
        using var rig = new IntakeRig();
        var first = rig.Edge.Monthly(March);

        rig.Deliver(first, rig.Edge.Next(March, [.. first.Content.Hours.Select(hour => hour with { Hour = SealCover.Unsealed(hour.Hour) })]));

        Assert.Equal(2, rig.Month!.File.Sequence);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_fork_is_noticed_whichever_side_arrives_first(bool parentFirst)
    {
        using var rig = new IntakeRig();
        var clone = rig.Edge with { };
        var parent = rig.Edge.Interim(rig.Edge.Hour(March.Start, 1));
        clone.Interim(clone.Hour(March.Start, 2));
        var child = clone.Interim();

        rig.Deliver(parentFirst ? parent : child);

        AssertRefused("has forked", rig.Send(parentFirst ? child : parent));
        Assert.Equal(FindingKind.Forked, Assert.Single(rig.Findings).Kind);
    }

    [Fact]
    public void Files_on_their_way_at_an_acceptance_find_their_own_sequence_and_a_clone_that_goes_on_is_held()
    {
        using var rig = new IntakeRig();
        rig.Deliver(rig.Edge.Interim());
        var restored = rig.Edge with { };
        rig.Deliver(rig.Edge.Interim(), rig.Edge.Interim(), rig.Edge.Interim());
        var lateFromOld = rig.Edge.Monthly(March, 100);
        rig.Wait(Duration.FromHours(1));
        var (lateFromNew, between) = (restored.Monthly(March, 900), restored.Interim());
        Assert.False(rig.Send(restored.Interim()).Accepted);
        RestoredEdge.Accept(rig.Central, TestCentral.Admin, "CHP-1", "disk failed");
        rig.Wait(Duration.FromHours(1));

        rig.Deliver(lateFromOld, lateFromNew, between, restored.Interim());

        Assert.Equal(900, rig.SettledKwh);
        AssertRefused("two copies of the edge", rig.Send(rig.Edge.Interim()));
    }

    [Fact]
    public void Of_two_restores_before_an_acceptance_the_later_is_taken()
    {
        using var rig = new IntakeRig();
        var (first, second) = (rig.Edge with { }, rig.Edge with { });
        rig.Deliver(rig.Edge.Monthly(March, 100));
        Assert.All([first.Monthly(March, 200), first.Monthly(March, 201), first.Monthly(March, 202), second.Monthly(March, 300)], file => Assert.False(rig.Send(file).Accepted));

        Assert.Single(RestoredEdge.Accept(rig.Central, TestCentral.Admin, "CHP-1", "restored twice"));

        Assert.Equal((300, 0), (rig.SettledKwh, rig.Overview.HeldFiles));
        rig.Deliver(second.Interim());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_deleted_log_row_is_flagged_in_either_order_of_arrival(bool inOrder)
    {
        using var rig = new IntakeRig();
        var first = rig.Edge.Interim();
        var deleted = EdgeEvent.After(first.Content.LogHead, rig.Central.Now, "clock-step", "set back by 2h");
        var next = EdgeEvent.After(deleted.Head, rig.Central.Now, "start", "");
        var second = rig.Edge.Next(null, [], file => file with { Events = [next], LogHead = next.Head });

        rig.Deliver(inOrder ? first : second, inOrder ? second : first);

        var finding = Assert.Single(rig.Findings);
        Assert.Equal((FindingKind.LogBroken, second.Hash, "file 2: event log: entry 2 is missing: it was deleted."), (finding.Kind, finding.Document, finding.Detail));
    }

    [Fact]
    public void A_software_update_is_shown_and_leaves_the_hours_sealed()
    {
        using var rig = new IntakeRig();
        rig.Deliver(rig.Edge.Interim());
        rig.Edge.Software = "1.1.0";

        rig.Deliver(rig.Edge.Monthly(March));

        Assert.Equal("the software went from 1.0.0 to 1.1.0 at file 2.", Assert.Single(rig.Findings).Detail);
        Assert.Empty(rig.Month!.Unsealed);
    }

    [Fact]
    public void Hours_from_the_future_are_flagged()
    {
        using var rig = new IntakeRig();
        rig.Deliver(rig.Edge.Interim(rig.Edge.Hour(March.Next.End)));
        Assert.Equal(FindingKind.ClockAhead, Assert.Single(rig.Findings).Kind);
    }
}
