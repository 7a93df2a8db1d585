using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Evidence;
using Cogeneration.Settlement;

namespace Cogeneration.Inspect.Tests.Bundles;

/// <summary>Every bundle here has a manifest that central's true key signed, over members that are not true.</summary>
public sealed class DishonestCentralTests : IDisposable
{
    static readonly CaseRun Run = CaseRun.Engine;
    static readonly Unpacked Honest = Unpacked.Of(Run.Zip());

    readonly Desk desk = new();

    [Theory]
    [InlineData("settlement/hourly-spring-clock-change")]
    [InlineData("registered/fixed-tariff-full")]
    [InlineData("registered/premium-partial")]
    public async Task A_statement_settled_from_other_hours_than_the_signed_ones_is_caught(string folder)
    {
        var run = CaseRun.Of(folder);

        var outcome = await desk.Verify((run with { Inputs = run.WithMoreElectricity() }).Zip());

        outcome.Fails("passed Manifest", "passed Members", "FAILED Statement", $"and recomputing gives {run.NetEur.Plain()}.");
        Assert.InRange(outcome.Out.Split("the statement says").Length, 2, 20);
    }

    [Theory]
    [InlineData("\"totalEur\": \"", "totalEur")]
    [InlineData("\"netEur\": \"", "netEur")]
    [InlineData("\"eur\": \"", "lines[chpEur].eur")]
    [InlineData("\"value\": \"", "figures[")]
    public async Task One_altered_figure_in_the_statement_is_caught_and_named(string before, string path) =>
        (await Resigned(Honest.Edited("statement.json", before, before + "1"))).Fails("FAILED Statement", path);

    [Fact]
    public async Task A_statement_that_is_one_cent_off_is_caught()
    {
        var net = Run.NetEur;

        (await Resigned(Honest.Edited("statement.json", net.Plain(), (net + 0.01m).Plain()))).Fails($"says {(net + 0.01m).Plain()}, and recomputing gives {net.Plain()}");
    }

    [Theory]
    [InlineData("\"totalEur\"", "\"totalEur\": \"1\", \"totalEur\"", "not the JSON that central writes")]
    [InlineData("\"totalEur\"", "\"payEur\": \"1\", \"totalEur\"", "payEur: the statement says 1, and recomputing gives nothing")]
    [InlineData("\"lines\": [", "\"lines\": [null,", "an item that is null")]
    [InlineData("\"lines\": [", "\"lines\": [[[[[[[[[[[[[[[[[[[[", "depth")]
    [InlineData("\"alreadyIssuedEur\": null", "\"alreadyIssuedEur\": \"100\"", "alreadyIssuedEur: the statement says 100")]
    [InlineData("\"alreadyIssuedEur\": null", "\"alreadyIssuedEur\": \"-79228162514264337593543950335\"", "alreadyIssuedEur")]
    [InlineData("\"carriedForward\": false", "\"carriedForward\": 7", "not the JSON that central writes")]
    public async Task A_statement_that_is_not_plainly_the_recomputed_one_is_refused(string old, string changed, string cause) =>
        (await Resigned(Honest.Edited("statement.json", old, changed))).Fails(cause);

    [Fact]
    public async Task Other_rules_are_never_passed_as_recomputed()
    {
        var text = Encoding.UTF8.GetString(Honest.Member("statement.json").Bytes).Replace(Calculation.RulesVersion, "dapeep-9/9");

        (await Resigned(Honest.With("statement.json", Encoding.UTF8.GetBytes(text)))).Fails("under the rules 'dapeep-9/9'", "not checked Statement");
    }

    [Fact]
    public async Task A_statement_that_names_another_plant_file_as_its_source_is_caught() =>
        (await desk.Verify((Run with { Complete = document => document with { Sources = [new("file.xml", Run.Seal.Hash)] } }).Zip())).Fails("among its sources");

    [Fact]
    public async Task Terms_that_do_not_give_the_statement_are_caught() =>
        (await Resigned(Honest.Edited("terms.yaml", "tariffEurPerMwh: ", "tariffEurPerMwh: 1"))).Fails("FAILED Statement");

    [Fact]
    public async Task Hours_altered_in_the_plants_file_are_caught() =>
        (await Resigned(Honest.Edited("files/", "ok=\"true\">", "ok=\"true\">1"))).Fails("altered after it was signed", "not checked Statement");

    [Fact]
    public async Task An_unsigned_copy_of_the_hours_is_never_used() =>
        (await Resigned(Honest.Plus("secondary.csv", "start,fc_kwh"u8.ToArray()))).Fails("secondary.csv: this member has no place in a bundle");

    [Fact]
    public async Task Hours_signed_with_a_key_that_central_certified_for_itself_are_caught()
    {
        var own = TestParties.Unit(Run.Inputs.Terms.Unit, key: 5);
        var ownBody = Issuing.Issue(TestParties.Authority, TestKeys.Rsa(2), CertificateRole.Body, TestParties.Body.Certificate.Name, TestParties.Always);

        (await desk.Verify(CaseRun.Signed(Run.WithMoreElectricity(), own, Run.Seal).Zip())).Fails("no seal vouches for the key", "the seal of another edge");
        (await desk.Verify(CaseRun.Signed(Run.WithMoreElectricity(), own, Plants.SealOf(own, ownBody)).Zip())).Fails("unregistered body");
    }

    [Fact]
    public async Task A_seal_withheld_so_as_to_pay_nothing_is_caught()
    {
        var unpaid = Unpacked.Of((Run with { Inputs = Run.WithHours(SealCover.Unsealed) }).Zip());

        var outcome = await desk.Verify(unpaid.Without("seals/").SignedAgain(relink: links => links with { Seals = [] }).Zip());

        outcome.Fails("passed Statement", $"the seal named ({Run.Seal.Hash[..16]}) is not here");
    }

    [Theory]
    [InlineData(RevocationKind.Seal)]
    [InlineData(RevocationKind.Key)]
    public async Task Hours_after_a_revocation_verify_only_as_unpaid(RevocationKind kind)
    {
        var (from, subject) = (Run.Month.Start + (Instants.Hour * 500), kind == RevocationKind.Seal ? Run.Seal.Hash : Run.Edge.Certificate.KeyId);
        var notice = new Revocation(Run.Inputs.Terms.Unit, kind, subject, from, "wire cut", Run.Month.End + Duration.FromDays(5));
        var paid = Run with { Revocations = [notice.Sign(TestParties.Central)] };
        var unpaid = paid with { Inputs = Run.WithHours(hour => hour.Start < from ? hour : SealCover.Unsealed(hour)) };

        (await desk.Verify(unpaid.Zip())).IsVerified($"500 of {Run.Month.HourCount} hours sealed", "was revoked");
        (await desk.Verify(paid.Zip())).Fails("FAILED Statement");
        (await desk.Verify(Unpacked.Of(paid.Zip()).With("statement.json", Honest.Member("statement.json").Bytes).SignedAgain(relink: links => links with { Revocations = [] }).Zip()))
            .Fails("leaves out the revocation");
    }

    [Fact]
    public async Task An_old_file_replayed_in_place_of_its_revision_is_caught()
    {
        var revised = CaseRun.Signed(Run.WithMoreElectricity(), Run.Edge, Run.Seal, after: Run.File);
        byte[] Zip(RunEvidence run) => BundleWriter.Write([run], Run.Documents.Concat(revised.Documents), TestParties.Central, Papers.At);
        var earlier = Run.Evidence() with { Links = Run.Evidence().Links with { At = Run.File.Content.SignedAt } };

        (await desk.Verify(Zip(Run.Evidence()))).Fails("an old file was replayed");
        (await desk.Verify(Zip(earlier))).IsVerified("after the run");
        (await desk.Verify(Zip(revised.Evidence()))).IsVerified();
    }

    [Fact]
    public async Task The_file_of_another_month_is_caught() =>
        (await desk.Verify((Run with { File = Papers.NewEdge(Run.Edge).Monthly(Run.Month.Previous) }).Zip())).Fails("another file was replayed in its place");

    [Theory]
    [InlineData("receipts/", "no receipt that accepts it")]
    [InlineData("files/", "the bundle holds no such document")]
    [InlineData("terms.yaml", "terms.yaml: the bundle lacks this member")]
    public async Task What_is_left_out_of_the_manifest_too_is_still_missed(string beginning, string cause) => (await Resigned(Honest.Without(beginning))).Fails(cause);

    public void Dispose() => desk.Dispose();

    Task<Outcome> Resigned(Unpacked members) => desk.Verify(members.SignedAgain().Zip());
}
