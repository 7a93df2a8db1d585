using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Declarations;
using Cogeneration.Settlement.Declarations;

namespace Cogeneration.Operations.Tests.Declarations;

public class DeclarationTests
{
    const decimal Limit = 31.5m;

    static readonly GateSchedule Schedule = GateFile.Read(InputFile.Load(Repository.PathOf("docs", "examples", "gates.yaml")));
    static readonly LocalDate Day = new(2026, 4, 11);
    static readonly Actor Producer = TestCentral.ProducerOf("CHP-01");

    [Theory]
    [MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void An_amendment_takes_effect_only_when_it_is_accepted(Store store)
    {
        using var test = Declared(store);
        var rejected = Submit(test, Of(10));
        DeclarationDesk.Decide(test.Central, TestCentral.Clerk, rejected.Id, accept: false, "No outage was declared");
        var amendment = DeclarationDesk.Submit(test.Central, Producer, "CHP-01", Of(20), new InputFile("scans/log.pdf", [1, 2, 3]));

        Assert.Equal([Limit], InForce(test));
        Assert.Equal(amendment.Id, DeclarationRecords.Pending(test.Central, TestCentral.Clerk).Single().Id);
        DeclarationDesk.Decide(test.Central, TestCentral.Approver, amendment.Id, accept: true);

        Assert.Equal([20], InForce(test));
        Assert.Equal("No outage was declared", DeclarationRecords.Get(test.Central, Producer, rejected.Id).Decision!.Reason);
        Assert.Equal([1, 2, 3], DeclarationRecords.Attachment(test.Central, Producer, amendment.Id).Bytes);
        Assert.Equal(new AmendmentCount("CHP-01", 1, 1, 2, 1, 1), DeclarationRecords.Amendments(test.Central, TestCentral.Clerk, Day, Day).Single());
        Assert.Contains("already accepted", Refusal(
            () => DeclarationDesk.Decide(test.Central, TestCentral.Clerk, amendment.Id, accept: false, "Second thoughts")));
    }

    [Fact]
    public void An_amendment_that_is_not_decided_in_time_lapses()
    {
        using var test = Declared();
        var amendment = Submit(test, Of(20));

        test.Clock.SetUtcNow(amendment.DecideBy!.Value.ToDateTimeOffset().AddSeconds(1));

        Assert.Contains("has lapsed", Refusal(() => DeclarationDesk.Decide(test.Central, TestCentral.Clerk, amendment.Id, accept: true)));
        Assert.Equal([Limit], InForce(test));
        Assert.Equal(Gate.Intraday1, Submit(test, Of(20)).Gate);
    }

    [Fact]
    public void Sending_again_changes_nothing_and_other_figures_replace_an_undecided_amendment()
    {
        using var test = Declared();
        var first = Submit(test, Of(20));

        Assert.Equal(first.Id, Submit(test, Of(20)).Id);
        Submit(test, Of(15));

        Assert.Equal(
            [DeclarationState.Accepted, DeclarationState.Replaced, DeclarationState.Pending],
            DeclarationRecords.List(test.Central, Producer, Day, Day).Select(submitted => submitted.State));
    }

    [Fact]
    public void Each_period_follows_the_latest_gate_that_covers_it_in_whatever_order_they_are_decided()
    {
        using var test = Declared();
        var afternoon = Submit(test, Of(5) with { Gate = Gate.Intraday3, Periods = [.. Of(Limit).Periods.Take(48), .. Of(5).Periods.Skip(48)] });
        var wholeDay = Submit(test, Of(20) with { Gate = Gate.Intraday2 });

        Array.ForEach([afternoon.Id, wholeDay.Id], id => DeclarationDesk.Decide(test.Central, TestCentral.Clerk, id, accept: true));

        Assert.Equal([20, 5], InForce(test));
    }

    [Fact]
    public void A_late_oversized_or_undocumented_declaration_is_refused_with_its_reason_and_not_stored()
    {
        using var test = Ready();

        Assert.Contains("is above 31.500 MWh", Refusal(() => Submit(test, Of(Limit + 0.001m))));
        Assert.Contains("needs evidence", Refusal(() => Submit(test, Of(30) with { Evidence = null })));
        Assert.Contains("not dispatchable", Refusal(() => DeclarationDesk.Submit(test.Central, TestCentral.Clerk, "CHP-02", Of(1))));
        test.Clock.Advance(TimeSpan.FromDays(1));
        Assert.Contains("too late", Refusal(() => Submit(test, Of(Limit))));
        Assert.Empty(DeclarationRecords.List(test.Central, Producer, Day, Day));
    }

    [Fact]
    public void A_producer_reaches_only_its_own_declarations_and_decides_nothing()
    {
        using var test = Declared();
        var (other, id) = (TestCentral.ProducerOf("CHP-02"), Submit(test, Of(20)).Id);

        Assert.Throws<NotFoundException>(() => DeclarationDesk.Submit(test.Central, other, "CHP-01", Of(1)));
        Assert.Throws<NotFoundException>(() => DeclarationDesk.Form(test.Central, other, "CHP-01", Day));
        Assert.Throws<NotFoundException>(() => DeclarationRecords.Get(test.Central, other, id));
        Assert.Empty(DeclarationRecords.Accepted(test.Central, other, Day));
        Assert.Empty(DeclarationRecords.Pending(test.Central, other));
        Assert.Throws<ForbiddenException>(() => DeclarationDesk.Decide(test.Central, Producer, id, accept: true));
        Assert.Throws<ForbiddenException>(() => GateSettings.Set(test.Central, Producer, Schedule));
        Assert.Throws<ForbiddenException>(
            () => DeclarationDesk.Submit(test.Central, new Actor("inspector", [Role.CertificationBody], ["CHP-01"]), "CHP-01", Of(1)));
    }

    [Fact]
    public void A_timetable_holds_from_its_day_and_cannot_recut_days_already_declared()
    {
        using var test = Declared();

        Assert.Contains(
            "already declared", Refusal(() => GateSettings.Set(test.Central, TestCentral.Admin, Schedule with { From = Day, PeriodMinutes = 60 })));
        GateSettings.Set(test.Central, TestCentral.Admin, Schedule with { From = Day.PlusDays(1), PeriodMinutes = 60 });

        Assert.Equal([Limit, 126], new[] { Day, Day.PlusDays(1) }.Select(day => DeclarationDesk.Form(test.Central, Producer, "CHP-01", day).LimitMwh));
    }

    static TestCentral Ready(Store store = Store.Sqlite)
    {
        var test = new TestCentral(store).WithExamples();
        GateSettings.Set(test.Central, TestCentral.Admin, Schedule);
        Assert.True(test.Clock.Now() < Schedule.Deadlines(Day)[0].SubmitBy);
        return test;
    }

    static TestCentral Declared(Store store = Store.Sqlite)
    {
        var test = Ready(store);
        Submit(test, new Declaration(Day, Of(Limit).Periods));
        return test;
    }

    static Declaration Of(decimal mwh) =>
        new(Day, [.. Schedule.Periods(Day).Select(start => new DeclaredPeriod(start, mwh))]) { Evidence = "Boiler trip", NonAvailability = "NA-7" };

    static SubmittedDeclaration Submit(TestCentral test, Declaration declaration) => DeclarationDesk.Submit(test.Central, Producer, "CHP-01", declaration);

    static IEnumerable<decimal> InForce(TestCentral test) =>
        DeclarationRecords.Accepted(test.Central, Producer, Day).Select(period => period.Mwh).Distinct();

    static string Refusal(Action act) => Assert.Throws<RefusedException>(act).Message;
}
