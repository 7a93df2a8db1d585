using Cogeneration.Core.Faults;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Seals;
using static Cogeneration.Operations.Tests.Intake.IntakeRig;

namespace Cogeneration.Operations.Tests.Intake;

public class SealRegisterTests
{
    static readonly Instant MidMonth = March.Start + Duration.FromHours(300);

    [Fact]
    public void A_seal_from_an_unregistered_body_is_refused_and_its_hours_are_unsealed_whatever_the_edge_says()
    {
        using var rig = new IntakeRig();
        var impostor = Issuing.SelfSigned(TestKeys.Rsa(2), CertificateRole.Body, TestParties.Body.Certificate.Name, TestParties.Always);

        AssertRefused("unregistered body", rig.Send(rig.Edge.Seal(March.Start, March.End, impostor)));
        var receipt = rig.Send(rig.Edge.Monthly(March)).Receipt.Content;

        Assert.Contains("743 of the hours as unsealed (unknown-seal)", Assert.Single(receipt.Notes).Message, StringComparison.Ordinal);
        Assert.All(rig.Month!.Hours.SelectMany(hour => hour.Quantities), quantity => Assert.Equal((false, ReasonKind.Unsealed), (quantity.Reliable, quantity.Reasons[0].Kind)));
    }

    [Fact]
    public void A_body_counts_only_on_the_dates_of_its_registration()
    {
        using var rig = new IntakeRig();
        Registrar.Enter(rig.Central, TestCentral.Admin, EnrolledPlant.Body() with { Until = new LocalDate(2026, 3, 10) });

        AssertRefused("unregistered body", rig.Send(rig.Edge.Seal(MidMonth, March.End)));
        rig.Deliver(rig.Edge.Seal(March.Start, March.End));

        Assert.Equal(FindingKind.LapsedSigner, Assert.Single(rig.Findings).Kind);
    }

    [Fact]
    public void A_seal_of_another_edge_is_refused_and_covers_nothing()
    {
        using var rig = new IntakeRig();
        var other = rig.Central.SealedPlant("CHP-2", key: 5);
        var seal = (other with { }).Seal(March.Start, March.End);

        AssertRefused("another unit's", rig.Send(seal));
        AssertRefused("a seal of another edge", rig.Send((seal.Content with { Unit = "CHP-1" }).Sign(TestParties.Body)));
        rig.Edge.Seals = other.Seals;
        rig.Deliver(rig.Edge.Monthly(March));

        Assert.Equal(743, rig.Month!.Unsealed.Count);
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void Resealing_in_mid_month_keeps_both_parts_even_when_the_seal_arrives_after_the_file(Store store)
    {
        using var rig = new IntakeRig(store);
        var before = March.Hours().Take(300).Select(start => rig.Edge.Hour(start)).ToList();
        var second = rig.Edge.Seal(MidMonth, March.Next.End);
        rig.Deliver(rig.Edge.Next(March, [.. before, .. March.Hours().Skip(300).Select(start => rig.Edge.Hour(start))]));
        Assert.Equal(443, rig.Month!.Unsealed.Count);

        rig.Deliver(second, second);

        Assert.Empty(rig.Month.Unsealed);
        Assert.Equal(2, SealRegister.List(rig.Central, TestCentral.Clerk, "CHP-1").Count);
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void A_revocation_unseals_later_hours_reaches_the_edge_and_leaves_a_frozen_month_alone(Store store)
    {
        using var rig = new IntakeRig(store);
        rig.Deliver(rig.Edge.Monthly(March));
        var frozen = rig.Month!;

        var notice = Revocations.RevokeSeal(rig.Central, TestCentral.Clerk, "CHP-1", rig.Edge.Seals[0][..8], "wire seal found broken", MidMonth);

        Assert.Equal(March.Hours().Skip(300).Select(start => KeyValuePair.Create(start, SealGap.Revoked)), rig.Month!.Unsealed);
        Assert.Equal((SealState.PartlySealed, MidMonth), (rig.Overview.Seal, rig.Overview.SealedUntil));
        Assert.Equal(frozen.Hours, rig.Central.Database.Read(sql => PlantHours.Frozen(sql, frozen.File.Id, frozen.SealVersion)).Hours);
        Assert.Empty(rig.Central.Database.Read(sql => Revocations.DocumentsOf(sql, "CHP-1", frozen.SealVersion)));
        Assert.Equal(notice.Content, SignedDocument.Read<Revocation>(Assert.Single(PlantMessages.Waiting(rig.Central, TestCentral.Clerk, "CHP-1"))).Content);
        Assert.Throws<RefusedException>(() => Revocations.RevokeSeal(rig.Central, TestCentral.Clerk, "CHP-1", rig.Edge.Seals[0], "again"));
    }
}
