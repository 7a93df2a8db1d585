using System.Text;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Settlement.Declarations;
using static Cogeneration.Settlement.Tests.Months;

namespace Cogeneration.Settlement.Tests;

public class DeclarationRuleTests
{
    static readonly string Yaml = File.ReadAllText(Repository.PathOf("docs", "examples", "gates.yaml"));
    static readonly GateSchedule Schedule = Read(Yaml);
    static readonly LocalDate Day = new(2026, 6, 10);
    static readonly Declaration Full = new(Day, [.. Schedule.Periods(Day).Select(start => new DeclaredPeriod(start, 30))]);
    static readonly Instant FirstDeadline = Instant.FromUtc(2026, 6, 8, 22, 0);

    [Fact]
    public void Each_gate_has_its_deadlines() => Assert.Equal(
        [
            ("2026-06-08T22:00:00Z", null), ("2026-06-09T06:00:00Z", "2026-06-09T06:45:00Z"), ("2026-06-09T10:15:00Z", "2026-06-09T11:00:00Z"),
            ("2026-06-09T12:45:00Z", "2026-06-09T13:30:00Z"), ("2026-06-10T06:00:00Z", "2026-06-10T06:45:00Z"),
        ],
        Schedule.Deadlines(Day).Select(gate => (gate.SubmitBy.ToUtcText(), gate.DecideBy?.ToUtcText())));

    [Theory]
    [InlineData(3, 29, 92, "2026-03-27T23:00:00Z", "2026-03-29T06:00:00Z")]
    [InlineData(3, 30, 96, "2026-03-28T22:00:00Z", "2026-03-30T06:00:00Z")]
    [InlineData(10, 25, 100, "2026-10-23T22:00:00Z", "2026-10-25T07:00:00Z")]
    [InlineData(10, 26, 96, "2026-10-24T23:00:00Z", "2026-10-26T07:00:00Z")]
    public void Around_a_clock_change_gates_keep_the_market_clock_and_notice_is_elapsed_time(int month, int day, int periods, string first, string last)
    {
        var deadlines = Schedule.Deadlines(new(2026, month, day));

        Assert.Equal((periods, first, last), (Schedule.Periods(new(2026, month, day)).Count, deadlines[0].SubmitBy.ToUtcText(), deadlines[^1].SubmitBy.ToUtcText()));
    }

    [Fact]
    public void The_deadline_itself_is_in_time_and_the_next_millisecond_is_not()
    {
        Assert.Equal(Gate.First, Admit(Full).Gate);
        Assert.Contains("too late: the declaration of 2026-06-10 was due by 2026-06-09 01:00 +03:00", Refusal(
            () => Admit(Full, now: FirstDeadline + Duration.FromMilliseconds(1))));
    }

    [Theory]
    [InlineData(30.001, "is above 30 MWh")]
    [InlineData(-1, "is negative")]
    public void A_figure_out_of_bounds_is_refused_whatever_the_evidence(decimal mwh, string reason) =>
        Assert.Contains(reason, Refusal(() => Admit(Documented(5, mwh))));

    [Fact]
    public void A_lower_figure_needs_both_papers()
    {
        Assert.Equal(Gate.First, Admit(Documented(5, 0)).Gate);
        Assert.StartsWith(
            "evidence: a figure below 30 MWh needs evidence of reduced", Refusal(() => Admit(Documented(5, 29.999m) with { Evidence = " " })));
        Assert.StartsWith("nonAvailability:", Refusal(() => Admit(Documented(5, 29.999m) with { NonAvailability = null })));
    }

    [Fact]
    public void Every_period_of_the_day_is_given_once()
    {
        var refusal = Refusal(() => Admit(Full with { Periods = [.. Full.Periods.Skip(2), Full.Periods[9], new(FirstDeadline, 30)] }));

        Assert.All(["01:00 +03:00 is missing from 2026-06-10", "The same holds for 1 more", "is not a period of", "is given twice"], fault =>
            Assert.Contains(fault, refusal));
    }

    [Fact]
    public void An_amendment_takes_the_next_open_gate_and_needs_evidence_even_back_to_the_limit()
    {
        var noon = Instant.FromUtc(2026, 6, 9, 10, 0);

        Assert.Equal(Gate.Intraday1, Admit(Documented(5, 10), Full, noon).Gate);
        Assert.Contains(
            "too late: an amendment for the day-ahead gate", Refusal(() => Admit(Documented(5, 10) with { Gate = Gate.DayAhead }, Full, noon)));
        Assert.Contains("an amendment needs evidence of changed availability", Refusal(() => Admit(Full, Documented(5, 10), noon)));
        Assert.Contains("nothing to amend", Refusal(() => Admit(Documented(5, 30), Full, noon)));
        Assert.Contains("no declaration for 2026-06-10 to amend", Refusal(() => Admit(Full with { Gate = Gate.Intraday1 })));
    }

    [Fact]
    public void The_third_auction_cannot_change_the_morning()
    {
        var dawn = Instant.FromUtc(2026, 6, 10, 4, 0);

        Assert.Equal(Gate.Intraday3, Admit(Documented(48, 10), Full, dawn).Gate);
        Assert.Contains("trades only the periods from 2026-06-10 13:00 +03:00", Refusal(() => Admit(Documented(47, 10), Full, dawn)));
    }

    [Theory]
    [InlineData(15, 31.5)]
    [InlineData(60, 126.001)]
    public void The_limit_is_the_priority_power_less_the_auxiliaries_in_whole_kwh(int minutes, decimal limit) =>
        Assert.Equal(limit, DeclarationRules.LimitMwh(130.001m, 4, minutes));

    [Theory]
    [InlineData("D-1 13:00", "13:00", "expected a day and a time")]
    [InlineData("D-1 15:30", "D-1 12:30", "intraday2Opens: its deadline would not be later")]
    [InlineData("periodMinutes: 15", "periodMinutes: 20", "give 15 or 60")]
    public void A_faulty_timetable_is_refused(string old, string replacement, string fault) =>
        Assert.Contains(fault, Refusal(() => Read(Yaml.Replace(old, replacement))));

    static GateSchedule Read(string yaml) => GateFile.Read(new InputFile("gates.yaml", Encoding.UTF8.GetBytes(yaml)));

    static Declaration Documented(int period, decimal mwh) =>
        Full with { Periods = [.. Full.Periods.Select((given, index) => index == period ? given with { Mwh = mwh } : given)], Evidence = "Boiler trip", NonAvailability = "NA-1" };

    static GateDeadline Admit(Declaration declaration, Declaration? inForce = null, Instant? now = null) =>
        DeclarationRules.Admit(declaration, Schedule, 30, inForce?.Periods ?? [], now ?? FirstDeadline);
}
