using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Events;
using Cogeneration.Metering.Readings;
using static Cogeneration.Edge.Tests.Rig.EdgeRig;

namespace Cogeneration.Edge.Tests.Stations;

public class HourClosingTests
{
    [Fact]
    public void A_crash_in_mid_hour_changes_no_hour()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.5));
        rig.Clock.Advance(Duration.FromMinutes(1));
        rig.Edge.Poll();
        rig.Crash();
        rig.Clock.Advance(Duration.FromMinutes(2));
        rig.RunUntil(At(3));
        Assert.Equal(["6000", "6000", "6000"], rig.Summary());
        Assert.Equal(["3000", "3000", "3000"], rig.Summary("hchp"));
        Assert.Contains("did not end cleanly", rig.Events(EventKinds.Started)[1].Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void The_far_side_of_a_gap_revises_its_hours_and_overwrites_nothing()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.5));
        rig.Plant.Silence("gen_kwh");
        rig.RunUntil(At(3.5));
        Assert.Equal(["6000", "3000 missing:gen_kwh", "0 missing:gen_kwh"], rig.Summary());

        rig.Crash();
        rig.Plant.Mend();
        rig.RunUntil(At(5));
        Assert.Equal(["6000", "6000 gap:gen_kwh", "6000 gap:gen_kwh", "6000 gap:gen_kwh", "6000"], rig.Summary());
        Assert.Equal([1, 1, 2, 1, 2, 1, 1], rig.Hours(everyRevision: true).Select(hour => hour.Revision));
        Assert.Equal("generator: no-answer at gen_kwh.", rig.Events(EventKinds.MeterFault)[0].Detail);
        Assert.Single(rig.Events(EventKinds.Revision));
    }

    [Fact]
    public void Weeks_with_the_edge_off_are_spread_and_flagged()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1));
        rig.Crash();
        rig.Clock.Advance(Duration.FromDays(14));
        rig.RunUntil(At(338));
        Assert.Equal(["6000", .. Enumerable.Repeat("6000 gap:gen_kwh", 336), "6000"], rig.Summary());
    }

    [Fact]
    public void A_reset_reaches_back_to_where_the_counter_last_moved()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1.5));
        var frozen = 0m;
        rig.Plant.Fault = reading => reading.Point != "gen_kwh" ? reading : reading with { Value = frozen = frozen == 0 ? reading.Value!.Value : frozen };
        rig.RunUntil(At(3.5));
        Assert.Equal(["6000", "3000", "0"], rig.Summary());

        rig.Plant.Fault = reading => reading.Point != "gen_kwh" ? reading : reading with { Value = reading.Value - frozen };
        rig.RunUntil(At(5));
        Assert.Equal(["6000", "3000 reset:gen_kwh", "0 reset:gen_kwh", "2900 reset:gen_kwh", "6000"], rig.Summary());
        Assert.Single(rig.Events(EventKinds.Reset));
    }

    [Fact]
    public void An_hour_waits_for_its_heating_value_and_the_highest_version_holds_in_any_order()
    {
        using var rig = new EdgeRig(TestPlant.WithHeatingValues);
        rig.RunUntil(At(3));
        rig.Edge.Accept(rig.HeatingValues(2, At(1), 1, 11));
        rig.Edge.Accept(rig.HeatingValues(1, At(0), 2, 10));
        rig.Edge.Step();
        Assert.Equal(["12000", "13200", "0 missing:lhv"], rig.Summary("fc"));

        rig.Edge.Accept(rig.HeatingValues(3, At(2), 1, 99));
        rig.Edge.Step();
        Assert.Equal("0 missing:lhv", rig.Summary("fc")[2]);
        Assert.Empty(rig.Audit().Faults);
    }

    [Fact]
    public void A_full_disk_is_reported_polling_goes_on_and_nothing_is_lost()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(0.5));
        rig.CommitHook = _ => throw new IOException("No space left on device");
        rig.RunUntil(At(2.5));
        Assert.Contains(rig.Edge.Status().Faults, fault => fault.Contains("disk is full", StringComparison.Ordinal));
        Assert.Empty(rig.Summary());

        rig.CommitHook = null;
        rig.RunUntil(At(3));
        rig.Edge.Stop();
        Assert.Equal(["3000", "3000", "3000"], rig.Summary("hchp"));
        Assert.Empty(rig.Edge.Status().Faults);
        Assert.Single(rig.Events(EventKinds.DiskFull));
        Assert.Equal("No reading was lost.", Assert.Single(rig.Events(EventKinds.DiskRecovered)).Detail);
    }

    [Fact]
    public void A_meter_that_comes_and_goes_is_logged_once_an_hour()
    {
        using var rig = new EdgeRig();
        rig.Plant.Fault = reading =>
            reading.Time.ToUnixTimeSeconds() % 120 == 60 && reading.Point == "gen_kwh" ? Reading.Failed(reading.Time, reading.Point) : reading;
        rig.RunUntil(At(2));
        Assert.Equal(["6000", "6000"], rig.Summary());
        Assert.Equal((2, 2), (rig.Events(EventKinds.MeterFault).Count, rig.Events(EventKinds.MeterRecovered).Count));
    }
}
