using System.Globalization;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Hours;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Metering.Tests.Hours;

/// <summary>Counter <c>a</c> may gain 10 a minute, so a step of 21 is allowed after one minute. Left alone, both counters gain 1 a minute from 5,000.</summary>
public class HourRuleTests
{
    static readonly Instant Start = Instant.FromUtc(2026, 3, 10, 8, 0);

    [Theory]
    [InlineData(20, "60 | 80 | 60")]
    [InlineData(20.001, "60 | 59 reset:a | 60")]
    public void A_step_up_to_the_allowed_one_is_accepted(decimal jump, string hours) => Assert.Equal(hours, Hours(a: m => 5000 + m + (m >= 90 ? jump : 0)));

    [Fact]
    public void A_step_back_within_the_resolution_is_never_counted_again() => Assert.Equal("0 | 0 | 0", Hours(a: m => m % 40 < 20 ? 5000 : 4999));

    [Fact]
    public void A_step_back_beyond_the_resolution_that_lasts_is_a_reset() =>
        Assert.Equal("0 reset:a | 0 reset:a | 0 reset:a", Hours(a: m => m < 90 ? 5000 : 4998.999m));

    [Fact]
    public void A_rollover_loses_nothing() => Assert.Equal("60 | 60 | 60", Hours(a: m => (9910 + m) % 10_000, limits: ", rollover: 10000"));

    [Theory]
    [InlineData(5, "60 | 60 | 60")]
    [InlineData(6, "60 | 53 reset:a | 60")]
    public void A_glitch_is_one_that_ends_within_max_gap_of_its_first_reading(int minutes, string hours) =>
        Assert.Equal(hours, Hours(a: m => m >= 90 && m < 90 + minutes ? 0 : 5000 + m));

    [Fact]
    public void A_jump_upward_is_not_accepted_just_because_the_allowed_step_has_grown() =>
        Assert.Equal("60 | 59 reset:a | 60", Hours(a: m => 5000 + m + (m >= 90 ? 25 : 0)));

    [Fact]
    public void A_glitch_on_the_new_track_is_judged_against_the_new_baseline() =>
        Assert.Equal("60 | 59 reset:a | 60", Hours(a: m => m < 90 ? 5000 + m : m == 92 ? 99_999 : m - 90));

    [Theory]
    [InlineData(65, "60 reset:a | 59 reset:a | 60")]
    [InlineData(66, "60 | 59 reset:a | 60")]
    [InlineData(119, "60 | 59 reset:a | 60")]
    [InlineData(120, "60 | 59 reset:a | 60 reset:a")]
    public void A_reset_is_flagged_from_max_gap_before_the_last_increase_to_the_next_one(int minute, string hours) =>
        Assert.Equal(hours, Hours(a: m => m < minute ? 5000 + m : m - minute));

    [Theory]
    [InlineData(176, "60 | 60 | 55 missing:a")]
    [InlineData(174, "60 | 60 | 59 reset:a")]
    public void Until_they_are_decided_suspect_readings_count_as_failed(int minute, string hours) =>
        Assert.Equal(hours, Hours(a: m => m < minute ? 5000 + m : m - minute));

    [Theory]
    [InlineData("a * 2", 5000, "", 60, 120, "120 | 120 | 120")]
    [InlineData("a", 5000, "", 59, 90, "60 gap:a | 60 gap:a | 60")]
    [InlineData("a", 5000, "", 58, 63, "60 | 60 | 60")]
    [InlineData("a + b", 5000, "", 70, 90, "120 | 120 gap:a | 120")]
    [InlineData("a - dt", 5000, "", 70, 90, "59 | 59 gap:a | 59")]
    [InlineData("a", 122, "", 70, 90, "60 | 60 | 60")]
    [InlineData("a", 121, "", 70, 90, "60 | 60 gap:a | 60")]
    [InlineData("a", 5000, ", rollover: 211", 70, 90, "60 | 60 gap:a | 60")]
    public void A_counters_gap_keeps_the_flag_only_if_nothing_can_be_lost(string formula, int origin, string limits, int before, int after, string hours) =>
        Assert.Equal(hours, Hours(formula, a: m => m > before && m < after ? null : origin + m, limits: limits));

    [Fact]
    public void A_gauge_is_taken_at_the_middle_of_each_slice_and_across_a_gap() =>
        Assert.Equal("30 | 90 gap:g | 150", Hours("g * dt", g: m => m is > 70 and < 77 ? 999 : m));

    [Fact]
    public void Where_one_point_is_missing_the_value_covers_the_rest() =>
        Assert.Equal("80 missing:b | 120 | 20 missing:a", Hours("a + b", a: m => m > 130 ? null : 5000 + m, b: m => m < 20 ? null : 5000 + m));

    [Fact]
    public void A_slice_that_cannot_be_computed_flags_its_hour_and_adds_nothing() =>
        Assert.Equal("30 | 29.5 formula:a formula:g | 30", Hours("a / g", g: m => m is >= 90 and <= 93 ? 0 : 2));

    [Fact]
    public void An_hour_is_rounded_once() => Assert.Equal("0.006 | 0.006 | 0.006", Hours("a / 10000"));

    [Theory]
    [InlineData(1.02, "60 | 60 | 60")]
    [InlineData(1.021, "60 meter:a | 60 meter:a | 60 meter:a")]
    public void Main_and_check_meter_must_agree_within_the_tolerance(decimal rate, string hours) => Assert.Equal(hours, Hours(b: m => 5000 + (m * rate), check: true));

    [Fact]
    public void The_check_meter_stands_in_for_the_whole_hour_if_the_main_one_alone_fails() => Assert.Equal(
        "60.6 stand-in:a | 60 gap:a | 60",
        Hours(a: m => m is > 50 and < 70 ? null : 5000 + m, b: m => m is > 110 and < 130 ? null : 5000 + (m * 1.01m), check: true));

    [Fact]
    public void A_wrong_serial_number_flags_its_hours_whatever_the_check_meter_says()
    {
        var readings = Series("a", m => 5000 + m).Select((reading, m) => m is > 70 and < 80 ? reading with { Status = ReadingStatus.WrongSerial } : reading);
        Assert.Equal("60 | 60 meter:a | 60", Describe(Plant("a", "", check: true), [.. readings, .. Series("b", m => m)]));
    }

    [Fact]
    public void Of_two_readings_with_one_time_the_first_counts_even_if_it_failed() =>
        Assert.Equal("60 | 60 | 59 missing:a", Describe(Plant("a", "", check: false), [.. Series("a", m => m == 180 ? null : 5000 + m), .. Series("a", m => 5000 + (2 * m))]));

    static string Hours(string formula = "a", Func<int, decimal?>? a = null, Func<int, decimal?>? b = null, Func<int, decimal?>? g = null, string limits = "", bool check = false) =>
        Describe(Plant(formula, limits, check), [.. Series("a", a ?? (m => 5000 + m)), .. Series("b", b ?? (m => 5000 + m)), .. Series("g", g ?? (_ => 1))]);

    static IEnumerable<Reading> Series(string point, Func<int, decimal?> value) => Enumerable.Range(0, 181).Select(minute =>
        value(minute) is { } good ? Reading.Good(Start + Duration.FromMinutes(minute), point, good) : Reading.Failed(Start + Duration.FromMinutes(minute), point));

    static string Describe(Plant plant, List<Reading> readings) => string.Join(" | ", Replay.Hours(plant, readings, new Interval(Start, Start + Duration.FromHours(3)))
        .Select(hour => hour.Quantities[0])
        .Select(quantity =>
        {
            Assert.Equal(quantity.Reasons.All(reason => reason.ToString() == "stand-in:a"), quantity.Reliable);
            return string.Join(' ', [quantity.Kwh.ToString("0.###", CultureInfo.InvariantCulture), .. quantity.Reasons.Select(reason => reason.ToString())]);
        }));

    static Plant Plant(string formula, string limits, bool check) => PlantFile.Parse($$"""
        unit: CHP-01
        buses: { hall: { tcp: "127.0.0.1:1502" } }
        meters:
          main:
            bus: hall
            address: 1
            points:
              a: { table: input, register: 0, type: uint32, counter: { maxPerHour: 600, resolution: 1{{limits}} }{{(check ? ", check: { point: b, tolerancePercent: 2 }" : "")}} }
              g: { table: input, register: 2, type: uint32, gauge: { min: 0, max: 200 } }
          second:
            bus: hall
            address: 2
            points:
              b: { table: input, register: 0, type: uint32, counter: { maxPerHour: 600, resolution: 1 } }
        quantities: { ec: "{{formula}}" }
        """);
}
