using Cogeneration.Edge.Stations;
using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Events;
using static Cogeneration.Edge.Tests.Rig.EdgeRig;

namespace Cogeneration.Edge.Tests.Stations;

public class ClockTests
{
    [Theory]
    [InlineData(29, "")]
    [InlineData(-29, "")]
    [InlineData(31, "1")]
    [InlineData(-120, "1")]
    [InlineData(2400, "1 2")]
    public void A_step_beyond_the_limit_flags_the_hours_that_it_touches(int seconds, string flagged)
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.5));
        rig.Clock.Offset = Duration.FromSeconds(seconds);
        rig.RunUntil(At(4.5));
        Assert.Equal(flagged, Flagged(rig));
        Assert.Equal(flagged.Length == 0 ? 0 : 1, rig.Events(EventKinds.ClockStep).Count);
    }

    [Fact]
    public void A_step_that_is_undone_flags_every_hour_in_between()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.5));
        rig.Clock.Offset = Duration.FromMinutes(3);
        rig.RunUntil(At(4.5));
        rig.Clock.Offset = Duration.Zero;
        rig.RunUntil(At(6));
        Assert.Equal("1 2 3 4", Flagged(rig));
    }

    [Fact]
    public void A_board_that_boots_two_weeks_in_the_past_writes_into_no_closed_hour()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(2.5));
        rig.Crash();
        rig.Clock.Offset = Duration.FromDays(-14);
        rig.RunUntil(At(3.5));
        Assert.Contains(rig.Edge.Status().Faults, fault => fault.Contains("before the last reading", StringComparison.Ordinal));

        rig.Clock.Offset = Duration.Zero;
        rig.RunUntil(At(5));
        Assert.Equal(["6000", "6000", "6000 gap:gen_kwh clock", "6000 gap:gen_kwh clock", "6000"], rig.Summary());
        Assert.All(rig.Hours(), hour => Assert.Equal(1, hour.Revision));
    }

    [Fact]
    public void A_board_that_resumes_at_its_last_saved_time_is_doubted_from_the_restart_once_its_clock_is_set()
    {
        using var rig = new EdgeRig();
        rig.Plant.Fault = reading => reading with { Value = 100 };
        rig.RunUntil(At(1.5));
        rig.Crash();
        rig.Clock.Advance(Duration.FromMinutes(91));
        rig.Clock.Offset = Duration.FromMinutes(-90);
        rig.RunUntil(At(5.75));
        Assert.Equal("", Flagged(rig));

        rig.Clock.Offset = Duration.Zero;
        rig.RunUntil(At(7));
        Assert.Equal("1 2 3 4 5", Flagged(rig));
    }

    [Fact]
    public void A_brief_leap_into_the_future_closes_no_hour_there()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.25));
        rig.Clock.Offset = Duration.FromDays(200);
        rig.RunUntil(At(1.75));
        rig.Clock.Offset = Duration.Zero;
        rig.RunUntil(At(3));
        Assert.Equal(["6000", "6000 clock", "6000"], rig.Summary());
    }

    [Fact]
    public void A_board_that_boots_months_ahead_is_given_time_to_be_set_right()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.25));
        rig.Crash();
        rig.Clock.Offset = Duration.FromDays(100);
        rig.RunUntil(At(1.75));
        rig.Clock.Offset = Duration.Zero;
        rig.RunUntil(At(3));
        Assert.Equal(["6000", "6000 clock", "6000"], rig.Summary());
    }

    [Fact]
    public void A_first_start_with_the_clock_unset_begins_no_history_in_the_past()
    {
        using var rig = new EdgeRig();
        rig.Clock.Offset = Duration.FromDays(-900);
        rig.RunUntil(At(0.5));
        rig.Clock.Offset = Duration.Zero;
        rig.RunUntil(At(2));
        Assert.Equal(["3000 missing:gen_kwh clock", "6000"], rig.Summary());
    }

    [Fact]
    public void A_leap_that_lasts_an_hour_is_believed()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(0.5));
        rig.Clock.Offset = Duration.FromDays(2);
        rig.RunUntil(At(3));
        Assert.Equal(string.Join(' ', Enumerable.Range(0, 50)), Flagged(rig));
        Assert.Equal("6000", rig.Summary()[50]);
    }

    [Fact]
    public void A_start_more_than_a_year_later_needs_the_operators_word()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1));
        rig.Crash();
        rig.Clock.Advance(Duration.FromDays(400));
        rig.RunUntil(rig.Clock.TrueTime + Duration.FromHours(2));
        Assert.Contains(rig.Edge.Status().Faults, fault => fault.Contains("--accept-clock", StringComparison.Ordinal));
        Assert.Single(rig.Hours());

        rig.Crash();
        using var vouched = Station.Open(rig.Folder.Root, rig.Clock, new StationSeams { Meters = rig.Plant.Meters }, acceptClock: true);
        vouched.Poll();
        vouched.Commit();
        Assert.Equal(rig.Clock.TrueTime, vouched.Status().LastReadingAt);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(-2)]
    public void A_receipt_shows_a_clock_that_came_up_wrong_and_flags_the_hours_until_it_is_right(int minutes)
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1));
        rig.Deliver();
        rig.RunUntil(At(1.5));
        rig.Crash();
        rig.Clock.Advance(Duration.FromMinutes(2));
        rig.Clock.Offset = Duration.FromMinutes(minutes);
        rig.RunUntil(At(3.1));
        Assert.Equal("", Flagged(rig));

        rig.RunUntil(At(4) - rig.Clock.Offset);
        rig.Deliver();
        Assert.Equal("1 2 3", Flagged(rig));
        Assert.True(rig.Edge.Status().ClockIsOff);

        rig.RunUntil(At(4.5));
        rig.Clock.Offset = Duration.Zero;
        rig.RunUntil(At(7));
        rig.Deliver();
        Assert.Equal("1 2 3 4", Flagged(rig));
        Assert.False(rig.Edge.Status().ClockIsOff);
    }

    [Fact]
    public void Receipts_that_come_days_late_cast_no_doubt_on_the_clock()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(2));
        rig.Clock.Advance(Duration.FromDays(2));
        var receipts = rig.Edge.Outbox().Select(message => rig.Receipt(message.Hash)).ToList();
        rig.Clock.Advance(Duration.FromDays(2));
        receipts.ForEach(receipt => rig.Edge.Accept(receipt));
        rig.Edge.Step();
        Assert.Equal(["6000", "6000"], rig.Summary());
    }

    static string Flagged(EdgeRig rig) =>
        string.Join(' ', rig.Summary().Index().Where(hour => hour.Item.Contains("clock", StringComparison.Ordinal)).Select(hour => hour.Index));
}
