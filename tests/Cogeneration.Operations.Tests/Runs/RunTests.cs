using System.Text.Json.Nodes;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Statements;
using static Cogeneration.Operations.Tests.EngineMonths;
using static Cogeneration.Operations.Tests.TestCentral;

namespace Cogeneration.Operations.Tests.Runs;

public class RunTests
{
    [Theory]
    [InlineData("settlement/quarter-hourly-autumn-clock-change", Store.Postgres)]
    [InlineData("settlement/hourly-spring-clock-change", Store.Sqlite)]
    [InlineData("settlement/capped-and-charged", Store.Sqlite)]
    [InlineData("registered/fixed-tariff-full", Store.Sqlite)]
    [InlineData("registered/no-annex", Store.Sqlite)]
    [InlineData("registered/premium-partial", Store.Postgres)]
    [InlineData("registered/small-unit", Store.Sqlite)]
    public void A_case_settles_from_the_database_to_its_expected_figures_and_so_does_its_run_written_as_a_folder(string folder, Store store)
    {
        using var test = new TestCentral(store);
        var inputs = SuppliedMonth.Case(folder);
        test.Central.WithAuthority().Supply(inputs);

        var run = Runner.RunUnit(test.Central, Clerk, inputs.Terms.Unit, inputs.Terms.Month, RunKind.Initial);

        AssertExpected(Repository.Case(folder), test, run);
        Assert.Equal(run.Statement, CalcFolder.Settle(InputFiles.Unpack(RunOutputs.Render(test.Central, Clerk, run.Id, RunOutput.Inputs))).Statement);
    }

    [Fact]
    public void A_real_month_without_balancing_prices_of_its_own_settles_on_the_published_ones()
    {
        var folder = Repository.RealData("unit-month-2022-03");
        using var test = new TestCentral();
        var inputs = SuppliedMonth.Case(folder);
        test.Central.WithAuthority()
            .Supply(inputs with { Balancing = [.. inputs.Balancing.Select(row => row with { BepUp = null, BepDn = null, ImbalancePrice = null })] });
        Run Run() => Runner.RunUnit(test.Central, Clerk, inputs.Terms.Unit, inputs.Terms.Month, RunKind.Trial);
        Assert.Contains("bep_", Assert.Throws<RefusedException>(Run).Message);

        Importer.Import(test.Central, Clerk, InputFiles.Expand([Repository.RealData("admie")])).ThrowIfRefused();

        AssertExpected(folder, test, Run());
    }

    [Fact]
    public void A_new_edition_of_published_prices_moves_only_the_units_that_took_them_and_is_named_as_the_cause()
    {
        using var test = new TestCentral();
        var inputs = SuppliedMonth.Case("settlement/worked-example");
        var month = inputs.Terms.Month;
        test.Central.WithAuthority().Supply(inputs);
        test.Central.Supply(
            inputs with { Terms = inputs.Terms with { Unit = "TAKER" }, Exchange = [.. inputs.Exchange.Select(row => row with { PriceEurPerMwh = null })] }, key: 5);
        void Publish(int edition, params decimal[] hours) =>
            Importer.Import(test.Central, Clerk, [PublishedDayAhead.File(edition, month.Start, 60, hours)]).ThrowIfRefused();
        Publish(1, [.. Enumerable.Repeat(100m, month.HourCount)]);
        Assert.All(Runner.Run(test.Central, Clerk, month, RunKind.Initial), outcome => Assert.Equal(3_978_408, outcome.NetEur));
        Operations.Statements.Issuer.IssueMonth(test.Central, Clerk, month);

        Publish(2, 130);
        var outcomes = Runner.Run(test.Central, Clerk, month, RunKind.Corrective);

        // One hour's contract quantity, 113.333 · 44.1 · 4 / 180 MWh, at 30 € more.
        var draft = RunLog.Document(test.Central, Clerk, outcomes[1].RunId!.Value);
        Assert.Equal(RunState.Skipped, outcomes[0].State);
        Assert.Equal("Published prices, 1 row: -3,332.00 €", Assert.Single(draft.Causes).English);
        Assert.Equal(2, draft.Sources.Count(source => source.Name == "prices.xml"));
    }

    [Fact]
    public void A_run_keeps_its_inputs_whatever_changes_afterwards()
    {
        using var engine = new EngineMonths().Supply(March);
        var run = engine.Run(March, RunKind.Trial);

        engine.Inject(March, 900);
        engine.SetTariff(March, 120);
        engine.Central.Deliver(engine.Edge, WithoutFuel(Hours(March), 5));

        Assert.Equal(99_000, RunLog.Settled(engine.Central, Clerk, run.Id).Statement.NetEur);
        Assert.NotEqual(99_000, engine.Run(March, RunKind.Trial).NetEur);
    }

    [Theory, MemberData(nameof(Stores), MemberType = typeof(TestCentral))]
    public void One_units_failure_does_not_stop_the_rest_and_running_again_changes_nothing(Store store)
    {
        using var engine = new EngineMonths(store).Supply(March);
        engine.Central.Register("BARE");
        engine.Test.Enter(engine.Test.Entry<Unit>("BARE") with { Code = "FUTURE", From = new LocalDate(2026, 4, 1) });

        var outcomes = Runner.Run(engine.Central, Clerk, March, RunKind.Initial);

        Assert.Equal([("BARE", RunState.Failed), (EngineMonths.Unit, RunState.Done)], outcomes.Select(outcome => (outcome.Unit, outcome.State)));
        Assert.Equal(["registry", "plant file", "market data"], outcomes[0].Faults.Select(fault => fault.Where).Distinct());
        Assert.Equal(outcomes[1] with { State = RunState.Unchanged }, Runner.Run(engine.Central, Clerk, March, RunKind.Initial)[1]);
        Assert.Equal(RunState.Skipped, Runner.Run(engine.Central, Clerk, March, RunKind.Corrective)[1].State);
    }

    [Fact]
    public void A_price_that_is_needed_and_missing_stops_the_run_and_is_never_zero()
    {
        using var engine = new EngineMonths();
        engine.Central.Deliver(engine.Edge, WithoutFuel(Hours(March), 5));
        engine.Inject(March, 1000);
        engine.Import(SuppliedMonth.MonthlyPrices(March, 50, EngineMonths.Terms with { Scheme = Scheme.Premium }));

        Assert.Contains("import the month's mean_price_eur_mwh", Assert.Throws<RefusedException>(() => engine.Run(March, RunKind.Initial)).Message);
        Assert.Contains("mean_price_eur_mwh", engine.Status(March).Next.What.English);
    }

    [Fact]
    public void A_producer_sees_only_issued_runs_of_its_own_units_and_each_reading_is_logged()
    {
        using var engine = new EngineMonths().Supply(March);
        var (own, other) = (ProducerOf(EngineMonths.Unit), ProducerOf("OTHER"));
        var (trial, issued) = (engine.Run(March, RunKind.Trial), engine.Issue(March, RunKind.Initial));

        Assert.Equal([issued.Run], RunLog.List(engine.Central, own).Select(run => run.Id));
        Assert.Empty(RunLog.List(engine.Central, other));
        Assert.Empty(RunLog.List(engine.Central, ProducerOf()));
        Assert.Throws<NotFoundException>(() => RunLog.Document(engine.Central, own, trial.Id));
        Assert.Throws<NotFoundException>(() => RunOutputs.Render(engine.Central, other, issued.Run, RunOutput.Csv));
        Assert.Throws<ForbiddenException>(() => Runner.Run(engine.Central, own, March, RunKind.Trial));
        RunOutputs.Render(engine.Central, own, issued.Run, RunOutput.Csv);
        Assert.Equal($"run {issued.Run} of 2026-03, csv", AuditLog.List(engine.Central, Admin, EngineMonths.Unit, by: own.Name)[0].Detail);
    }

    [Fact]
    public void A_damaged_series_is_reported_and_never_settled()
    {
        using var engine = new EngineMonths().Supply(March);
        engine.Central.Database.Write(sql =>
        {
            var packed = sql.First<byte[]>("SELECT packed FROM series WHERE kind = 'injection'")!;
            packed[^7] ^= 1;
            sql.Execute("UPDATE series SET packed = @packed WHERE kind = 'injection'", new { packed });
        });

        Assert.Contains("damaged", Assert.Throws<StorageException>(() => engine.Run(March, RunKind.Initial)).Message);
        Assert.Equal("database", Assert.Single(Assert.Single(Runner.Run(engine.Central, Clerk, March, RunKind.Initial)).Faults).Where);
        Assert.Contains("series", Assert.Single(Operations.Backups.Integrity.Faults(engine.Central, Admin)));
    }

    static void AssertExpected(string folder, TestCentral test, Run run)
    {
        var ours = JsonNode.Parse(RunOutputs.Render(test.Central, Clerk, run.Id, RunOutput.Json).Bytes)!;
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!.AsObject();
        Assert.All(
            expected,
            pair => Assert.True(JsonNode.DeepEquals(pair.Value, ours[pair.Key]), $"{pair.Key}: expected {pair.Value}, found {ours[pair.Key]}"));
    }
}
