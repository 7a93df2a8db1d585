using System.Globalization;
using Cogeneration.Central;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Evidence;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Statements;
using Cogeneration.Terminal;

namespace Cogeneration.Inspect.Tests.Bundles;

/// <summary>Bundles that a real central makes from its stored runs.</summary>
public sealed class ExportTests : IDisposable
{
    static readonly MarketMonth March = new(2026, 3);

    readonly Desk desk = new();

    [Theory]
    [InlineData(Scheme.Dispatchable, false)]
    [InlineData(Scheme.FixedTariff, false)]
    [InlineData(Scheme.Premium, false)]
    [InlineData(Scheme.Premium, true)]
    public async Task An_issued_statement_with_a_substitute_is_recomputed_from_its_bundle(Scheme scheme, bool onPostgres)
    {
        using var market = new Market(desk, scheme, onPostgres ? Postgres.NewDatabase() : null);
        var gap = March.Start + (Instants.Hour * 100);
        market.DeliverMonth(March, change: hour => hour.Start != gap ? hour : hour with
        {
            Hour = hour.Hour with { Quantities = [.. hour.Hour.Quantities.Select(quantity => quantity.Name == "hchp" ? quantity.Doubted(new Reason(ReasonKind.Gap, "heat")) : quantity)] },
        });
        market.ImportMarketData(March);
        var proposed = Substitutes.Propose(market.Central, Market.Clerk, new SubstituteRequest(market.Unit, gap, "meter offline") { Quantity = "hchp", Kwh = 39_000.5m });
        Substitutes.Decide(market.Central, Actor.WithEveryRole("approver"), [proposed[0].Id], Decision.Approved);
        var statement = market.Issue(March, RunKind.Initial);

        var code = await CentralProgram.RunAsync(
            ["evidence", $"{statement.Run}", "--data", market.Central.Folder, "--out", desk.Temp.Root], new Surroundings(TextWriter.Null, TextWriter.Null, desk.Clock));

        var path = desk.Temp.PathOf($"{market.Unit}-2026-03-statement-{statement.Number}-evidence.zip");
        Assert.Equal(0, code);
        Assert.True(statement.NetEur > 100_000);
        (await desk.Verify(path)).IsVerified($"recomputed to the cent: {Euros(statement.NetEur)} net", "passed Substitutes", "743 of 743 hours sealed");
        var members = Unpacked.Of(await File.ReadAllBytesAsync(path));
        Assert.Equal(RunOutputs.Render(market.Central, Market.Clerk, statement.Run, RunOutput.Json).Bytes, members.Member("statement.json").Bytes);
        (await XmlSec.Verify(members.Member("manifest.xml").Bytes, Operations.Authority.CertificateAuthority.Of(market.Central).Certificate)).Ends(0);
    }

    [Fact]
    public async Task Every_statement_of_a_month_that_is_corrected_twice_verifies_and_so_does_the_one_that_pays_both_differences()
    {
        using var market = new Market(desk, Scheme.FixedTariff);
        market.DeliverMonth(March);
        market.ImportMarketData(March);
        var initial = market.Issue(March, RunKind.Initial);
        market.Wait(1);
        market.DeliverMonth(March, electricityKwh: 33_500);
        market.Wait(1);
        var revised = market.Issue(March, RunKind.Corrective);
        Revocations.RevokeSeal(market.Central, Market.Clerk, market.Unit, market.Seal.Hash, "wire cut", March.End - Duration.FromDays(2));
        market.Wait(1);
        var revoked = market.Issue(March, RunKind.Corrective);
        market.Wait(15);
        market.DeliverMonth(March.Next);
        market.ImportMarketData(March.Next);
        var april = market.Issue(March.Next, RunKind.Initial);

        Assert.Equal(3, new[] { initial.NetEur, revised.NetEur, revoked.NetEur }.Distinct().Count());
        (await desk.Verify(market.Bundle(initial.Run))).IsVerified($"{Euros(initial.NetEur)} net", "743 of 743", "after the run");
        (await desk.Verify(market.Bundle(revised.Run))).IsVerified($"{Euros(revised.NetEur)} net", $"{Euros(initial.NetEur)} issued before", "2 runs");
        (await desk.Verify(market.Bundle(revoked.Run))).IsVerified($"{Euros(revoked.NetEur)} net", "695 of 743");
        (await desk.Verify(market.Bundle(april.Run))).IsVerified($"2 corrections, {Euros(april.NetEur + revoked.NetEur - initial.NetEur)} on this statement", "4 runs");
    }

    [Fact]
    public async Task A_draft_is_for_staff_alone_a_statement_for_its_own_units_readers_and_each_export_is_audited()
    {
        using var market = new Market(desk, Scheme.FixedTariff);
        market.DeliverMonth(March);
        market.ImportMarketData(March);
        var (own, other) = (new Actor("producer", [Role.Producer], [market.Unit]), new Actor("rival", [Role.Producer], ["CHP-01"]));
        var trial = Runner.RunUnit(market.Central, Market.Clerk, market.Unit, March, RunKind.Trial).Id;
        var issued = market.Issue(March, RunKind.Initial).Run;

        (await desk.Verify(market.Bundle(trial))).IsVerified("it is a draft");
        Assert.Throws<NotFoundException>(() => EvidenceBundles.Export(market.Central, own, trial));
        Assert.Throws<NotFoundException>(() => EvidenceBundles.Export(market.Central, other, issued));
        (await desk.Verify(EvidenceBundles.Export(market.Central, own, issued).Bytes)).IsVerified();
        Assert.Contains("evidence bundle", Assert.Single(AuditLog.List(market.Central, Market.Clerk, market.Unit, "producer", new Page(0, 10))).Detail);
    }

    public void Dispose() => desk.Dispose();

    static string Euros(decimal eur) => string.Create(CultureInfo.InvariantCulture, $"{eur:N2} EUR");
}
