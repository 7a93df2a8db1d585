using System.Globalization;
using Cogeneration.Edge.Tests.Rig;

namespace Cogeneration.Edge.Tests.Replays;

public class ReplayTests
{
    public static TheoryData<string> Cases =>
        [.. Directory.GetDirectories(Repository.Case("metering")).Select(folder => Path.GetFileName(folder)).Order()];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_case_replays_to_its_independent_answer(string name)
    {
        var expected = Rows(await File.ReadAllTextAsync(Repository.Case("metering", name, "expected.csv")));
        var actual = await Replay(
            Repository.Case("metering", name, "plant.yaml"), Repository.Case("metering", name, "readings.csv"), "--from", "2026-03-10T08:00:00Z", "--to",
                "2026-03-10T12:00:00Z");
        Assert.Equal([.. expected[0], "reasons"], actual[0]);
        Assert.Equal(expected.Count, actual.Count);
        foreach (var (wanted, got) in expected.Zip(actual).Skip(1))
        {
            Assert.Equal((wanted[0], wanted[2], wanted[4], wanted[6]), (got[0], got[2], got[4], got[6]));
            Assert.All([1, 3, 5], column => Assert.InRange(Number(got[column]) - Number(wanted[column]), -0.002m, 0.002m));
            Assert.Equal(got.Contains("false"), got[^1].Length > 0);
        }
    }

    [Theory]
    [InlineData("toon_elec_solar_high_resolution.csv", 5000, 1, "2020-01-10")]
    [InlineData("nextenergy_gas_high_resolution.csv", 6, 0.001, null)]
    public async Task A_real_counter_log_gives_no_negative_hour_and_none_above_the_rated_maximum(
        string log, decimal rated, decimal resolution, string? resetOn)
    {
        using var temp = new TempFolder();
        var plant = temp.Write("plant.yaml", $$"""
            unit: HOUSE
            poll: 1h
            maxGap: 3h
            buses: { hall: { tcp: "127.0.0.1:1502" } }
            meters:
              house:
                bus: hall
                address: 1
                points:
                  meter: { table: holding, register: 0, type: float64, unit: any, counter: { maxPerHour: {{rated}}, resolution: {{resolution}} } }
            quantities: { ec: meter }
            """);
        var hours = (await Replay(plant, Repository.RealData("counters", log))).Skip(1).ToList();
        Assert.All(hours, hour => Assert.InRange(Number(hour[1]), 0, rated));
        Assert.True(hours.Count(hour => hour[2] == "true") > hours.Count * 0.9 && hours.Count > 9000);
        var resets = hours.Where(hour => hour[3].Contains("reset:meter", StringComparison.Ordinal)).Select(hour => hour[0][..10]).Distinct().ToList();
        Assert.True(resetOn is null ? resets.Count == 0 : resets.Contains(resetOn), string.Join(' ', resets));
    }

    [Fact]
    public async Task Heating_values_and_what_is_no_number_are_read_from_the_same_table()
    {
        using var temp = new TempFolder();
        var rows = Enumerable.Range(0, 121)
            .Select(minute => $"{EdgeRig.At(minute / 60.0)},gas_nm3,{minute switch { 7 => "NaN", 8 => "3.4e38", _ => $"{minute * 20}" }}");
        var readings = temp.Write("readings.csv", string.Join('\n', ["time,point,value", .. rows.Reverse(), "2026-03-10T08:00:00Z,lhv,10.5"]));
        var hours = await Replay(temp.Write("plant.yaml", TestPlant.WithHeatingValues), readings);
        Assert.Equal(["12600.000 true", "0.000 false"], hours.Skip(1).Select(hour => $"{hour[1]} {hour[2]}"));
        Assert.Contains("missing:lhv", hours[2][^1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("timestamp,reading\n")]
    [InlineData("time,value\n")]
    public async Task A_log_of_times_and_values_is_read_as_the_point_that_is_named(string header)
    {
        using var temp = new TempFolder();
        var rows = Enumerable.Range(0, 61).Select(minute => $"{EdgeRig.At(minute / 60.0).ToUnixTimeSeconds()},{minute * 20}\n");
        var (plant, log) = (temp.Write("plant.yaml", TestPlant.WithHeatingValues), temp.Write("log.csv", header + string.Concat(rows)));
        var named = temp.Write("named.csv", "time,point,value\n" + string.Concat(rows).Replace(",", ",gas_nm3,", StringComparison.Ordinal));

        Assert.Equal(await Replay(plant, named), await Replay(plant, log, "--point", "gas_nm3"));
        Assert.DoesNotContain("missing:gas_nm3", (await Replay(plant, log, "--point", "gas_nm3"))[1][^1], StringComparison.Ordinal);
        Assert.Contains("name the point with --point", (await EdgeRig.Run(TimeProvider.System, "replay", plant, log)).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_log_whose_header_names_a_clock_is_not_read_as_Athens_time()
    {
        using var temp = new TempFolder();
        var log = temp.Write("log.csv", "Time (UTC),reading\n2026-03-10 08:00,1\n");
        var outcome = await EdgeRig.Run(TimeProvider.System, "replay", temp.Write("plant.yaml", TestPlant.Yaml), log, "--point", "gas_nm3");
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains("line 1: 'Time (UTC)' names a clock", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_fault_of_the_table_is_reported_with_its_line_and_no_hour_is_written()
    {
        using var temp = new TempFolder();
        var readings = temp.Write("readings.csv", "time,point,value\n2026-03-10T08:00:00Z,gas_mn3,1\nnoon,gas_nm3,2\n2026-03-10T08:02:00Z,gas_nm3,much\n");
        var outcome = await EdgeRig.Run(TimeProvider.System, "replay", temp.Write("plant.yaml", TestPlant.Yaml), readings);
        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Out));
        Assert.Matches("line 2, column point.*Did you mean 'gas_nm3'.*\n.*line 3, column time.*\n.*line 4, column value", outcome.Error);
    }

    [Theory]
    [InlineData("yesterday", "2026-03-10T12:00:00Z")]
    [InlineData("2026-03-10T12:00:00Z", "2026-03-10T08:00:00Z")]
    [InlineData("2026-03-10T12:00:00Z", "9999-01-01T00:00:00Z")]
    public async Task A_range_that_makes_no_sense_is_wrong_usage(string from, string to) =>
        Assert.Equal(2, (await EdgeRig.Run(TimeProvider.System, "replay", "plant.yaml", "readings.csv", "--from", from, "--to", to)).ExitCode);

    static async Task<List<string[]>> Replay(params string[] args)
    {
        var outcome = await EdgeRig.Run(TimeProvider.System, ["replay", .. args]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return Rows(outcome.Out);
    }

    static List<string[]> Rows(string csv) =>
        [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(line => line.Split(','))];

    static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);
}
