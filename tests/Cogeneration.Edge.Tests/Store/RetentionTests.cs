using Cogeneration.Core.Calendar;
using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Edge.Tests.Store;

public class RetentionTests
{
    static readonly Instant MonthEnd = new MarketMonth(2026, 3).End;
    static readonly Instant Begun = MonthEnd - Duration.FromDays(2);

    [Fact]
    public void Old_readings_go_only_once_their_month_has_its_receipt_and_the_audit_goes_on_from_there()
    {
        using var rig = Begin();
        Run(rig, days: 4);
        Assert.Equal(Begun, FirstReading(rig));

        rig.Deliver();
        Run(rig, days: 4.5);
        Assert.Equal(Instant.FromUtc(2026, 3, 31, 0, 0), FirstReading(rig));
        Assert.Equal(Enumerable.Repeat("6000", 108), rig.Summary());
        var report = rig.Audit();
        Assert.Empty(report.Faults);
        Assert.Equal(108 - 26, report.HoursRecomputed);

        rig.Crash();
        rig.Sql("DELETE FROM checkpoints WHERE hour_ms = (SELECT min(hour_ms) FROM checkpoints)");
        Assert.Contains(rig.Audit().Faults, fault => fault.Where == "readings");
    }

    [Fact]
    public void Readings_that_an_open_gap_still_needs_are_spared()
    {
        using var rig = Begin();
        Run(rig, days: 0.5);
        rig.Plant.Silence("heat_kw");
        Run(rig, days: 11);
        rig.Deliver();
        Run(rig, days: 11.5);
        Assert.Equal(Instant.FromUtc(2026, 3, 30, 0, 0), FirstReading(rig));

        rig.Plant.Mend();
        Run(rig, days: 12);
        Assert.All(rig.Summary("hchp")[12..276], hour => Assert.Equal("3000 gap:heat_kw", hour));
    }

    [Fact]
    public void A_reset_still_flags_the_hours_whose_readings_are_gone()
    {
        using var rig = Begin();
        rig.Plant.Fault = reading => reading.Point == "gen_kwh" ? reading with { Value = 500_000 } : reading;
        Run(rig, days: 4);
        rig.Deliver();
        Run(rig, days: 4.5);
        Assert.True(FirstReading(rig) > Begun);

        rig.Plant.Fault = reading => reading.Point == "gen_kwh" ? Reading.Good(reading.Time, reading.Point, 0) : reading;
        Run(rig, days: 5);
        Assert.Equal(Enumerable.Repeat("0 reset:gen_kwh", 120), rig.Summary());
        Assert.Equal(Enumerable.Repeat("12000", 120), rig.Summary("fc"));
        Assert.Empty(rig.Audit().Faults);
    }

    static EdgeRig Begin()
    {
        var rig = new EdgeRig(TestPlant.Yaml.Replace("maxGap: 5m", "maxGap: 1h", StringComparison.Ordinal), Begun);
        File.WriteAllText(rig.Folder.SettingsPath, "keepReadings: 1d");
        return rig;
    }

    static void Run(EdgeRig rig, double days) => rig.RunUntil(Begun + Duration.FromDays(days), pollMinutes: 30, stepHours: 48);

    static Instant FirstReading(EdgeRig rig) => rig.Edge.Use(site => site.Database.Readings(TestParties.Always).First().Time);
}
