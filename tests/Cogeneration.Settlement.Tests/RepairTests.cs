using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Repairs;
using Cogeneration.Settlement.Statements;
using static Cogeneration.Settlement.Tests.Months;

namespace Cogeneration.Settlement.Tests;

public class RepairTests
{
    [Fact]
    public void An_ordinary_month_with_a_stop_and_flagged_nonsense_has_no_finding() => Assert.Empty(Check(
        [.. Enumerable.Range(10, 20).Select(index => Hour(HourAt(index), 0, 0, 0)), Hour(HourAt(40), 10, 9999, 4).Doubting("ec")],
        data => data with { InjectedMwh = 2000, Balancing = [new(HourAt(10), -0.1m, 0), new(HourAt(0), 3, 0)] }));

    [Theory]
    [InlineData(13, 5.3, 5, DataCheck.Range, "ec")]
    [InlineData(10, 4, -1, DataCheck.Range, "hchp")]
    [InlineData(0, 1, 1, DataCheck.EnergyBalance, null)]
    [InlineData(10, 2.5, 4, DataCheck.History, null)]
    [InlineData(10, 4, 6, DataCheck.History, "hchp")]
    public void Bad_hours_in_a_row_are_one_finding(decimal fuel, decimal electricity, decimal heat, DataCheck check, string? quantity)
    {
        var finding = Assert.Single(Check([Hour(HourAt(7), fuel, electricity, heat), Hour(HourAt(8), fuel, electricity, heat)]));

        Assert.Equal((check, HourAt(7), 2, quantity), (finding.Check, finding.Start, finding.Hours, finding.Quantity));
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(6, 3)]
    public void Six_equal_hours_are_a_flat_line(int hours, int findings) =>
        Assert.Equal(findings, Check([.. Enumerable.Range(3, hours).Select(index => Hour(HourAt(index), 10.5m, 4.2m, 4.3m))]).Count(
            finding => finding.Check == DataCheck.FlatLine));

    [Fact]
    public void Injection_above_generation_is_found_by_hour_and_by_month()
    {
        var findings = Check([], data => data with { InjectedMwh = 3500, Balancing = [new(HourAt(2), 5, 0)] });

        Assert.Equal([(true, First), (false, HourAt(2))], findings.Select(finding => (finding.OfWholeMonth, finding.Start)));
        Assert.All(findings, finding => Assert.Equal(DataCheck.InjectionAboveGeneration, finding.Check));
    }

    [Fact]
    public void A_month_whose_efficiency_has_drifted_is_found_as_a_whole() =>
        Assert.True(Assert.Single(Check([.. Enumerable.Range(0, 720).Select(index => Varying(index, fuelFactor: 1.15m))])).OfWholeMonth);

    [Fact]
    public void The_methods_are_tried_in_their_order()
    {
        var bad = Varying(100).Doubting("ec");
        var withCheckMeter = bad with { Quantities = [.. bad.Quantities, new("ec_check", 3333, true, [])] };
        static (decimal, SubstituteMethod)? Proposed(int index, params SecondaryHour[] changed) =>
            new Substitution(Month(changed)).Propose(HourAt(index), "ec") is { } value ? (value.Kwh, value.Method) : null;

        Assert.Equal((3333, SubstituteMethod.CheckMeter), Proposed(100, withCheckMeter));
        Assert.Equal((4000 + ((99 + 101) / 2 * 0.4m), SubstituteMethod.Neighbours), Proposed(100, bad));
        Assert.Equal((4000 + ((76 + 28 + 4) / 3 * 0.4m), SubstituteMethod.SimilarDays), Proposed(
            100, bad, Varying(101).Doubting("ec"), Varying(52).Doubting("ec")));
        Assert.Null(Proposed(50, Varying(50).Doubting("ec"), Varying(51).Doubting("ec")));
    }

    [Fact]
    public void An_hour_that_a_check_doubts_is_no_basis()
    {
        var spike = Hour(HourAt(101), 20, 8, 8);

        Assert.Null(new Substitution(Month([spike]), Check([spike])).Propose(HourAt(100), "ec", SubstituteMethod.Neighbours));
    }

    [Fact]
    public void Similar_days_go_by_the_wall_clock_across_a_clock_change()
    {
        var hours = new Core.Calendar.MarketMonth(2026, 3).Hours().Select(start => Hour(start, 10, 4, 4));

        var proposed = new Substitution(hours).Propose(Instant.FromUtc(2026, 3, 30, 0, 0), "fc", SubstituteMethod.SimilarDays);

        // 03:00 in Athens, which 29 March does not have.
        Assert.Equal([Instant.FromUtc(2026, 3, 28, 1, 0), Instant.FromUtc(2026, 3, 27, 1, 0), Instant.FromUtc(2026, 3, 26, 1, 0)], proposed!.Basis);
    }

    [Fact]
    public void A_substitute_makes_its_hour_count_and_leaves_the_signed_hours_alone()
    {
        var signed = Engine().With(Hour(First, 10, 0, 4.5m).Doubting("ec"));
        SubstituteMark mark = new(First, "ec", 0, 4000, SubstituteMethod.Documented, "log book", "clerk", "approver");

        var repaired = signed with { Hours = Substitution.Apply(signed.Hours, [mark]) };

        Assert.Equal(Calculation.Settle(Engine()).Statement, Calculation.Settle(repaired).Statement);
        Assert.False(signed.Hours[0].Find("ec")!.Reliable);
    }

    static SecondaryHour Varying(int index, decimal fuelFactor = 1)
    {
        var load = 1 + (index / 10_000m);
        return Hour(HourAt(index), 10 * load * fuelFactor, 4 * load, 4.4m * load);
    }

    static List<SecondaryHour> Month(SecondaryHour[] changed) =>
        [.. changed.Concat(Enumerable.Range(0, 720).Select(index => Varying(index))).DistinctBy(hour => hour.Start)];

    static IReadOnlyList<Finding> Check(SecondaryHour[] changed, Func<CheckedHours, CheckedHours>? more = null)
    {
        var data = new CheckedHours(Month(changed), InstalledMw: 4.4m) { History = [.. Enumerable.Range(-200, 200).Select(index => Varying(index))] };
        return DataChecks.Run(more?.Invoke(data) ?? data);
    }
}
