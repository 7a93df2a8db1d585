using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Settlement.Repairs;
using Cogeneration.Settlement.Statements;
using static Cogeneration.Operations.Tests.EngineMonths;
using static Cogeneration.Operations.Tests.TestCentral;

namespace Cogeneration.Operations.Tests.Repairs;

public class SubstituteTests
{
    [Theory, MemberData(nameof(Stores), MemberType = typeof(TestCentral))]
    public void A_substitute_counts_only_once_a_second_person_approves_and_is_marked_on_the_statement(Store store)
    {
        using var engine = new EngineMonths(store).Supply(March, hours: WithoutFuel(Hours(March), 5));
        var without = engine.Run(March, RunKind.Trial);

        var proposed = Assert.Single(Substitutes.Propose(engine.Central, Clerk, Request(5)));
        Assert.Equal(without.Id, engine.Run(March, RunKind.Trial).Id);
        var refusal = Assert.Throws<RefusedException>(
            () => Substitutes.Decide(engine.Central, Actor.WithEveryRole("CLERK"), [proposed.Id], Decision.Approved));
        Assert.Contains("a second person", refusal.Message);
        Assert.Throws<ForbiddenException>(
            () => Substitutes.Decide(engine.Central, Clerk with { Name = "other clerk" }, [proposed.Id], Decision.Approved));
        Substitutes.Decide(engine.Central, Approver, [proposed.Id], Decision.Approved);

        var issued = engine.Issue(March, RunKind.Initial);
        Assert.Equal(99_000, issued.NetEur);
        Assert.Equal(
            [new SubstituteMark(Hour(5), "fc", 1234, 10_005, SubstituteMethod.Neighbours, "Gas meter silent", "clerk", "approver")],
            engine.Document(issued.Run).Substitutes);
        Assert.False(RunLog.Inputs(engine.Central, Clerk, issued.Run).Plant.Hours[5].Find("fc")!.Reliable);

        Substitutes.Decide(engine.Central, Approver, [proposed.Id], Decision.Revoked, "The neighbours were wrong too");
        Assert.Equal(without.NetEur, engine.Run(March, RunKind.Corrective).NetEur);
        Assert.Equal(99_000, RunLog.Settled(engine.Central, Clerk, issued.Run).Statement.NetEur);
    }

    [Fact]
    public void A_long_gap_is_filled_from_the_same_hours_of_earlier_days_even_in_the_month_before()
    {
        using var engine = new EngineMonths().Supply(March, hours: WithoutFuel(Hours(March), 2, 3));
        Assert.Contains(
            "Make a documented entry",
            Assert.Throws<RefusedException>(() => Substitutes.Propose(engine.Central, Clerk, Request(0) with { Hours = 24 })).Message);

        engine.Supply(March.Previous);
        var proposed = Substitutes.Propose(engine.Central, Clerk, Request(0) with { Hours = 24 });

        Assert.Equal(
            [(10_002m, SubstituteMethod.SimilarDays), (10_003m, SubstituteMethod.SimilarDays)], proposed.Select(value => (value.Kwh, value.Method)));
        Assert.Equal([Hour(2 - 24), Hour(2 - 48), Hour(2 - 72)], Substitutes.List(engine.Central, Approver, onlyUndecided: true)[^1].Basis);
    }

    [Fact]
    public void A_substitute_lapses_when_the_plant_revises_the_value()
    {
        using var engine = new EngineMonths().Supply(March, hours: WithoutFuel(Hours(March), 5, 9));
        var ids = Substitutes.Propose(engine.Central, Clerk, Request(0) with { Hours = 12 }).Select(proposed => proposed.Id).ToList();
        Substitutes.Decide(engine.Central, Approver, [ids[0]], Decision.Approved);

        engine.Central.Deliver(engine.Edge, Hours(March));

        Assert.Empty(engine.Document(engine.Run(March, RunKind.Trial).Id).Substitutes);
        Assert.Equal([true, true], Substitutes.List(engine.Central, Clerk).Select(substitute => substitute.IsLapsed));
        Assert.Contains(
            "has changed", Assert.Throws<RefusedException>(() => Substitutes.Decide(engine.Central, Approver, [ids[1]], Decision.Approved)).Message);
    }

    [Fact]
    public void A_faulty_request_is_refused_with_all_its_faults()
    {
        using var engine = new EngineMonths().Supply(March);
        var request = new SubstituteRequest(EngineMonths.Unit, Hour(5) + Instants.Period, " ") { Hours = 800, Quantity = "fuel", Kwh = 1e20m };

        var refusal = Assert.Throws<RefusedException>(() => Substitutes.Propose(engine.Central, Clerk, request));

        Assert.Equal(["reason", "start", "hours", "quantity", "kwh"], refusal.Faults.Select(fault => fault.Where));
    }

    [Fact]
    public void The_checks_show_unreliable_hours_and_findings_until_they_are_repaired()
    {
        var hours = WithoutFuel(Hours(March), 5, 6);
        hours[30] = hours[30] with { Quantities = [hours[30].Quantities[0], new("ec", 40_000, true, []), hours[30].Quantities[2]] };
        using var engine = new EngineMonths().Supply(March, hours: hours);

        var check = Assert.Single(MonthChecks.Run(engine.Central, Clerk, March));
        Assert.Equal((Hour(5), 2, "fc"), check.Unreliable.Select(stretch => (stretch.Start, stretch.Hours, stretch.Quantity)).Single());
        Assert.Superset(
            new HashSet<DataCheck> { DataCheck.Range, DataCheck.EnergyBalance },
            check.Findings.Where(found => found.Start == Hour(30)).Select(found => found.Check).ToHashSet());

        var repairs = Substitutes.Propose(engine.Central, Clerk, Request(5) with { Hours = 2, Quantity = "fc", Kwh = 10_000 })
            .Concat(Substitutes.Propose(engine.Central, Clerk, Request(30) with { Quantity = "ec" }));
        Substitutes.Decide(engine.Central, Approver, [.. repairs.Select(repair => repair.Id)], Decision.Approved);

        check = MonthChecks.Of(engine.Central, Clerk, EngineMonths.Unit, March);
        Assert.Equal((0, 0), (check.Findings.Count, check.UnreliableHours));
    }

    static Instant Hour(int index) => March.Start + (Instants.Hour * index);

    static SubstituteRequest Request(int hour) => new(EngineMonths.Unit, Hour(hour), "Gas meter silent");
}
