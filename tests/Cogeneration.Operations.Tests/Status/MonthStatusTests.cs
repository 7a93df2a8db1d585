using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Status;
using Cogeneration.Settlement.Statements;
using static Cogeneration.Operations.Tests.EngineMonths;
using static Cogeneration.Operations.Tests.TestCentral;

namespace Cogeneration.Operations.Tests.Status;

public class MonthStatusTests
{
    [Theory, MemberData(nameof(Stores), MemberType = typeof(TestCentral))]
    public void The_next_step_leads_through_a_whole_month(Store store)
    {
        using var engine = new EngineMonths(store);
        var central = engine.Central;
        void Then(NextStep step, Action doIt)
        {
            Assert.Equal(step, engine.Status(March).Next.Step);
            doIt();
        }

        Assert.Equal(NextStep.AwaitFile, engine.Status(March.Next).Next.Step);
        Assert.Equal((MonthlyFileState.Late, true), (engine.Status(March).File, engine.Status(March).Next.IsOverdue));
        Then(NextStep.ChaseFile, () => central.Deliver(engine.Edge, WithoutFuel(Hours(March), 5)));
        Then(NextStep.ImportMarketData, () => engine.Inject(March, 1000));
        Then(NextStep.ImportMarketData, () => engine.Import(SuppliedMonth.MonthlyPrices(March, 50, Terms)));
        Then(NextStep.Check, () => MonthChecks.Run(central, Clerk, March));
        Assert.Equal((MonthlyFileState.ReceivedLate, new CheckSummary(0, 1)), (engine.Status(March).File, engine.Status(March).Checks));
        Then(
            NextStep.RunInitial,
            () => Substitutes.Propose(central, Clerk, new SubstituteRequest(EngineMonths.Unit, March.Start, "Gap") { Hours = 24 }));
        Then(NextStep.DecideSubstitutes, () => Substitutes.Decide(central, Approver, [1], Decision.Approved));
        Then(NextStep.Check, () => engine.Run(March, RunKind.Initial));
        Then(NextStep.Issue, () => Issuer.IssueMonth(central, Clerk, March));
        Then(NextStep.Wait, () => Objections.Raise(central, Clerk, "2026-000001", "The tariff is 101."));
        Then(NextStep.AnswerObjection, () => Objections.Answer(central, Clerk, 1, Ruling.Upheld, "It is."));
        Then(NextStep.Wait, () => engine.SetTariff(March, 101));
        Assert.False(engine.Status(March).RunIsCurrent);
        Then(NextStep.Check, () => MonthChecks.Run(central, Clerk, March));
        Then(NextStep.RunCorrective, () => engine.Run(March, RunKind.Corrective));
        Then(NextStep.Issue, () => Issuer.IssueMonth(central, Clerk, March));
        Then(NextStep.Wait, () => engine.GoTo(new LocalDate(2027, 7, 20)));
        Assert.Equal(new LocalDate(2027, 8, 10), engine.Status(March).Next.DueOn);
        Then(NextStep.RunFinal, () => engine.Run(March, RunKind.Final));
        Then(NextStep.Issue, () => Issuer.IssueMonth(central, Clerk, March));
        Assert.Equal(
            (NextStep.Done, "2027-000001", 1000m),
            (engine.Status(March).Next.Step, engine.Status(March).Statement!.Number, engine.Status(March).WaitingEur));
    }

    [Fact]
    public void A_later_seal_or_tariff_leaves_a_settled_month_alone()
    {
        using var engine = new EngineMonths().Supply(March);
        engine.Issue(March, RunKind.Initial);

        engine.SetTariff(March.Next, 120);
        Assert.True(
            PlantIntake.Receive(engine.Central, EngineMonths.Unit, engine.Edge.Seal(engine.Central.Now, TestParties.Always.End).Bytes).Accepted);

        Assert.True(engine.Status(March).RunIsCurrent);
    }

    [Fact]
    public void A_change_that_is_taken_back_leaves_nothing_to_do_after_the_next_run()
    {
        using var engine = new EngineMonths().Supply(March);
        engine.Issue(March, RunKind.Initial);
        engine.SetTariff(March, 120);
        engine.Run(March, RunKind.Corrective);

        engine.SetTariff(March, 100);
        Operations.Runs.Runner.Run(engine.Central, Clerk, March, RunKind.Corrective);

        Assert.Equal(NextStep.Wait, engine.Status(March).Next.Step);
        Assert.Empty(Issuer.IssueMonth(engine.Central, Clerk, March));
    }

    [Fact]
    public void A_producer_sees_its_own_units_and_no_amount_before_it_is_issued()
    {
        using var engine = new EngineMonths().Supply(March);
        engine.Central.Register("OTHER");
        engine.Run(March, RunKind.Initial);

        var own = Assert.Single(MonthStatus.Of(engine.Central, ProducerOf(EngineMonths.Unit), March).Units);

        Assert.Null(own.Run);
        Assert.Equal(NextStep.CompleteRegistry, MonthStatus.Of(engine.Central, Clerk, March).Units[1].Next.Step);
    }

    [Fact]
    public void A_change_to_the_registry_by_another_process_shows_at_once()
    {
        using var engine = new EngineMonths();
        using var elsewhere = Installation.Open(engine.Test.Folder, engine.Test.Clock);
        Assert.Empty(engine.Status(March).Lacks);

        Registrar.Enter(elsewhere, Clerk, engine.Test.Entry<Unit>(EngineMonths.Unit) with { Contract = null });

        Assert.Equal("contract", Assert.Single(engine.Status(March).Lacks).Key);
    }
}
