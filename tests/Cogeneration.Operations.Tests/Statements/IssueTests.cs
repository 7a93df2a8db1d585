using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Statements;
using static Cogeneration.Operations.Tests.EngineMonths;
using static Cogeneration.Operations.Tests.TestCentral;

namespace Cogeneration.Operations.Tests.Statements;

public class IssueTests
{
    static readonly MarketMonth April = March.Next;

    [Theory, MemberData(nameof(Stores), MemberType = typeof(TestCentral))]
    public void A_correction_at_its_own_months_tariff_is_paid_once_on_the_statement_of_the_month_in_which_it_is_computed(Store store)
    {
        using var engine = new EngineMonths(store).Supply(March);
        var initial = engine.Issue(March, RunKind.Initial);
        var asIssued = Json.Write(engine.Document(initial.Run));
        engine.SetTariff(April, 200);

        engine.GoTo(new LocalDate(2026, 5, 4));
        engine.Inject(March, 1010);
        var corrective = engine.Issue(March, RunKind.Corrective);
        var april = engine.Supply(April).Issue(April, RunKind.Initial);
        engine.GoTo(new LocalDate(2026, 7, 10));
        var may = engine.Supply(April.Next).Issue(April.Next, RunKind.Initial);
        var june = engine.Supply(April.Plus(2)).Issue(April.Plus(2), RunKind.Initial);

        IssuedStatement[] all = [initial, corrective, april, may, june];
        Assert.Equal([99_000, 0, 199_000, 199_990, 199_000], all.Select(issued => issued.TotalEur));
        Assert.Equal(["2026-000001", "2026-000002", "2026-000003", "2026-000004", "2026-000005"], all.Select(issued => issued.Number));
        var correction = Assert.Single(engine.Document(may.Run).Corrections);
        Assert.Equal(
            (March, 990m, "Metered injection, injected_mwh 1000 → 1010: +990.00 €"),
            (correction.Month, correction.DifferenceEur, Assert.Single(correction.Causes).English));
        Assert.Equal(may.Number, StatementLog.Get(engine.Central, Clerk, corrective.Number).PaidOn);
        Assert.Equal(asIssued, Json.Write(engine.Document(initial.Run)));
    }

    [Theory]
    [InlineData(1, Store.Sqlite)]
    [InlineData(2, Store.Sqlite)]
    [InlineData(3, Store.Sqlite)]
    [InlineData(4, Store.Sqlite)]
    [InlineData(5, Store.Postgres)]
    public void For_any_sequence_of_corrections_the_sum_of_what_was_issued_equals_the_latest_runs(int seed, Store store)
    {
        var random = new Random(seed);
        using var engine = new EngineMonths(store).Supply(March);
        List<MarketMonth> months = [March];
        List<long> runs = [engine.Issue(March, RunKind.Initial).Run];
        var paidEarly = 0;
        void Attempt(Action step) => new FaultList().Gather(() =>
        {
            step();
            return step;
        });

        for (var step = 0; step < 70; step++)
        {
            var month = months[random.Next(months.Count)];
            var kind = random.Next(5) == 0 ? RunKind.Final : RunKind.Corrective;
            Action[] steps =
            [
                () => engine.Inject(month, random.Next(900_000, 1_100_000) / 1000m),
                () => engine.SetTariff(month, random.Next(8_000, 12_000) / 100m),
                () => runs.Add(engine.Run(month, kind).Id),
                () => runs.Add(engine.Issue(month, kind).Run),
                () => runs.Add(engine.Issue(month, kind).Run),
                () => Issuer.Issue(engine.Central, Clerk, runs[random.Next(runs.Count)], payNow: random.Next(8) == 0),
                () => engine.Test.Clock.Advance(TimeSpan.FromDays(random.Next(1, 20))),
            ];
            Attempt(steps[random.Next(steps.Length)]);
            if (months[^1].Next < MarketMonth.Containing(engine.Central.Now) && months.Count < 4)
            {
                months.Add(months[^1].Next);
                paidEarly += engine.Document(engine.Supply(months[^1]).Issue(months[^1], RunKind.Initial).Run).Corrections.Count;
            }
        }

        months.ForEach(month => Attempt(() => engine.Issue(month, RunKind.Corrective)));
        months.Add(new[] { MarketMonth.Containing(engine.Central.Now), months[^1].Next }.Max());
        engine.Supply(months[^1]).Issue(months[^1], RunKind.Initial);

        var documents = StatementLog.List(engine.Central, Clerk).Select(issued => engine.Document(issued.Run)).ToList();
        Assert.All(months, month => Assert.Equal(
            engine.Run(month, RunKind.Trial).NetEur,
            documents.Where(paper => paper.Statement.Month == month && !paper.CarriedForward).Sum(paper => paper.DifferenceEur)
                + documents.SelectMany(paper => paper.Corrections).Where(correction => correction.Month == month)
                    .Sum(correction => correction.DifferenceEur)));
        Assert.Equal(months.Sum(month => engine.Run(month, RunKind.Trial).NetEur), documents.Sum(paper => paper.TotalEur));
        Assert.True(paidEarly > 0, "The sequence carried no difference to a later month, and so tests too little.");
    }

    [Theory, MemberData(nameof(Stores), MemberType = typeof(TestCentral))]
    public async Task Two_people_issuing_at_once_issue_once(Store store)
    {
        using var engine = new EngineMonths(store).Supply(March);
        using var elsewhere = Installation.Open(engine.Test.Folder, engine.Test.Clock);
        var run = engine.Run(March, RunKind.Initial);
        using var firstIsCommitting = new SemaphoreSlim(0);
        var second = Task.Run(async () =>
        {
            await firstIsCommitting.WaitAsync();
            return Issuer.Issue(elsewhere, Clerk with { Name = "second clerk" }, run.Id);
        });
        engine.Central.Database.CommitHook = _ => firstIsCommitting.Release();

        var first = Issuer.Issue(engine.Central, Clerk, run.Id);

        Assert.Equal((true, false, first.Statement), (first.IsNew, (await second).IsNew, (await second).Statement));
        Assert.Single(StatementLog.List(elsewhere, Clerk));
    }

    [Theory]
    [InlineData(CommitStage.Before)]
    [InlineData(CommitStage.After)]
    public void Issuing_again_after_a_crash_leaves_one_statement_and_no_gap_in_the_numbers(CommitStage stage)
    {
        using var engine = new EngineMonths().Supply(March);
        var run = engine.Run(March, RunKind.Initial);
        engine.Central.Database.CommitHook = at => _ = at == stage ? throw new IOException("crash") : 0;

        Assert.Throws<IOException>(() => Issuer.Issue(engine.Central, Clerk, run.Id));
        Issuer.IssueMonth(engine.Test.Reopen(), Clerk, March);

        Assert.Equal("2026-000001", Assert.Single(StatementLog.List(engine.Central, Clerk)).Number);
    }

    [Fact]
    public void A_trial_an_outdated_run_a_second_initial_and_a_correction_of_nothing_are_refused()
    {
        using var engine = new EngineMonths().Supply(March);
        string Refusal(Run run) => Assert.Throws<RefusedException>(() => Issuer.Issue(engine.Central, Clerk, run.Id)).Message;
        var outdated = engine.Run(March, RunKind.Initial);
        engine.SetTariff(March, 101);

        Assert.Contains("a trial is never issued", Refusal(engine.Run(March, RunKind.Trial)));
        Assert.Contains("inputs have changed", Refusal(outdated));
        engine.Issue(March, RunKind.Initial);
        Assert.Contains("already has its initial statement", Refusal(outdated));
        Assert.Contains("nothing to correct", Refusal(engine.Run(March, RunKind.Corrective)));
    }

    [Fact]
    public void The_inputs_that_moved_a_month_add_up_to_its_difference()
    {
        using var engine = new EngineMonths().Supply(March);
        var before = engine.Run(March, RunKind.Trial);
        engine.Central.Deliver(engine.Edge, WithoutFuel(Hours(March), 4, 5));
        engine.Inject(March, 1100);
        engine.SetTariff(March, 110);

        var both = RunComparison.Between(engine.Central, Clerk, before.Id, engine.Run(March, RunKind.Trial).Id);

        Assert.Equal(
            ["Revised plant file, 2 hours", "Metered injection, injected_mwh 1000 → 1100", "Terms, tariffEurPerMwh 100 → 110"],
            both.Inputs.Select(input => input.What.English));
        Assert.Equal(both.DifferenceEur, both.Inputs.Sum(input => input.Eur));

        // 8 of the 2,971.999 MWh generated move from the tariff of 100 to the price of 50, on 1,000 MWh injected.
        Assert.Equal(-134.59m, both.Inputs[0].Eur);
    }

    [Fact]
    public void A_difference_stays_with_the_producer_who_held_the_unit_and_can_be_paid_on_its_own()
    {
        using var engine = new EngineMonths().Supply(March);
        engine.Issue(March, RunKind.Initial);
        engine.Inject(March, 990);
        engine.Issue(March, RunKind.Corrective);
        engine.Test.Enter(
            engine.Test.Entry<Producer>("PRODUCER") with { Code = "BUYER" },
            engine.Test.Entry<Unit>(EngineMonths.Unit) with { From = April.FirstDay, Producer = "BUYER" });

        Assert.Equal(99_000, engine.Supply(April).Issue(April, RunKind.Initial).TotalEur);
        Assert.Equal(-990, engine.Status(March).WaitingEur);
        Assert.Equal(-990, engine.Issue(March, RunKind.Corrective, payNow: true).TotalEur);
        Assert.Equal(0, engine.Status(March).WaitingEur);
    }

    [Fact]
    public void The_final_statement_waits_for_the_period_of_objections_and_for_their_answers()
    {
        using var engine = new EngineMonths().Supply(March);
        var (producer, initial) = (ProducerOf(EngineMonths.Unit), engine.Issue(March, RunKind.Initial));
        string Refusal() => Assert.Throws<RefusedException>(() => engine.Issue(March, RunKind.Final)).Message;

        // Five working days after Thursday 9 April, past Orthodox Good Friday and Easter Monday.
        Assert.Equal(new LocalDate(2026, 4, 20), initial.ObjectionsUntil);
        engine.GoTo(new LocalDate(2026, 4, 20));
        Assert.Contains("may object until 2026-04-20", Refusal());
        Assert.Throws<NotFoundException>(() => Objections.Raise(engine.Central, ProducerOf("OTHER"), initial.Number, "Not mine"));
        var objection = Objections.Raise(engine.Central, producer, initial.Number, "The injection is too low.");

        engine.GoTo(new LocalDate(2026, 4, 21));
        Assert.Contains("ended on 2026-04-20", Assert.Throws<RefusedException>(() =>
            Objections.Raise(engine.Central, producer, initial.Number, "More", new LocalDate(2026, 4, 20))).Message);
        Assert.Contains("unanswered", Refusal());
        Objections.Answer(engine.Central, Clerk, objection.Id, Ruling.Rejected, "The network operator confirms it.");

        Assert.Equal(0, engine.Issue(March, RunKind.Final).TotalEur);
        Assert.Equal((Ruling.Rejected, false), Objections.List(engine.Central, producer).Select(given => (given.Ruling!.Value, given.IsLate)).Single());
    }
}
