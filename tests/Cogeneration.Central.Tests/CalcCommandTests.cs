using System.Text.Json.Nodes;

namespace Cogeneration.Central.Tests;

public class CalcCommandTests
{
    static readonly string Engine = Repository.Case("registered", "premium-partial");

    public static TheoryData<string, string> Cases =>
        [.. from kind in new[] { "settlement", "registered" } from folder in Directory.GetDirectories(Repository.Case(kind)).Order() select (kind, Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Cases))]
    public Task Each_case_is_reproduced_to_the_cent(string kind, string name) => AssertReproduces(Repository.Case(kind, name));

    [Fact]
    public Task A_month_of_real_prices_is_reproduced_to_the_cent() => AssertReproduces(Repository.RealData("unit-month-2022-03"));

    [Fact]
    public async Task The_statement_can_be_read_in_either_language()
    {
        Assert.Contains("Credit to the producer: 110,105.70 €", (await CentralCli.Run("calc", Engine)).Out);
        Assert.Contains("Πίστωση προς τον παραγωγό: 110.105,70 €", (await CentralCli.Run("calc", Engine, "--language", "el")).Out);
        Assert.Equal(2, (await CentralCli.Run("calc", Engine, "--language", "fr")).ExitCode);
    }

    [Fact]
    public async Task A_zip_of_the_folder_settles_alike()
    {
        using var temp = new TempFolder();
        var zip = temp.Write(
            "month.zip", Xlsx.Zip([.. Directory.GetFiles(Engine).Select(path => ($"march/{Path.GetFileName(path)}", File.ReadAllBytes(path)))]));

        Assert.Equal(await CentralCli.Run("calc", Engine, "--json"), await CentralCli.Run("calc", zip, "--json"));
    }

    [Fact]
    public async Task A_refused_month_prints_no_result_and_writes_no_file()
    {
        using var temp = new TempFolder();
        var folder = temp.Copy(Engine, "month");
        File.WriteAllLines(Path.Combine(folder, "secondary.csv"), File.ReadAllLines(Path.Combine(Engine, "secondary.csv")).SkipLast(1));

        var outcome = await CentralCli.Run("calc", folder, "--json", "--pdf", temp.PathOf("statement.pdf"));

        Assert.Equal((1, "", false), (outcome.ExitCode, outcome.Out, File.Exists(temp.PathOf("statement.pdf"))));
        Assert.Contains("secondary.csv: the row is missing for the hour 2026-04-01 00:00 +03:00", outcome.Error);
    }

    [Fact]
    public async Task Outputs_are_written_but_never_over_an_input()
    {
        using var temp = new TempFolder();
        var folder = temp.Copy(Engine, "month");

        Assert.Equal(1, (await CentralCli.Run("calc", folder, "--detail", Path.Combine(folder, "secondary.csv"))).ExitCode);
        Assert.Equal(0, (await CentralCli.Run("calc", folder, "--detail", temp.PathOf("detail.csv"), "--hourly", temp.PathOf("hourly.csv"))).ExitCode);
        Assert.All(["detail.csv", "hourly.csv"], name => Assert.Equal(744, File.ReadAllLines(temp.PathOf(name)).Length));
    }

    [Fact]
    public async Task A_period_in_the_repeated_hour_is_explained_only_with_its_offset()
    {
        var october = Repository.Case("settlement", "quarter-hourly-autumn-clock-change");

        Assert.Contains("comes twice", (await CentralCli.Run("calc", october, "--explain", "2025-10-26 03:20")).Error);
        Assert.StartsWith("CHP-01 · 2025-10-26 03:15 +02:00", (await CentralCli.Run("calc", october, "--explain", "2025-10-26T03:20+02:00")).Out);
    }

    [Theory]
    [InlineData("4", 0, "conforms")]
    [InlineData("4.01", 1, "does not conform in 1 of 1 hours")]
    public async Task Conformance_decides_the_exit_code(string chpMwh, int exitCode, string verdict)
    {
        using var temp = new TempFolder();
        var theirs = temp.Write("routine.csv", $"start,fc_kwh,ec_kwh,hchp_kwh,ECHP,pesr_chp\n2026-03-01 01:00,10000,4000,4600,{chpMwh},0.235\n");

        var outcome = await CentralCli.Run("calc", Engine, "--conformance", theirs, "--column", "e_chp_mwh=ECHP");

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(verdict, outcome.Out);
    }

    static async Task AssertReproduces(string folder)
    {
        var outcome = await CentralCli.Run("calc", folder, "--json");

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        var actual = JsonNode.Parse(outcome.Out)!;
        Assert.All(
            JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!.AsObject(),
            expected => Assert.True(
                JsonNode.DeepEquals(expected.Value, actual[expected.Key]), $"{expected.Key}: {actual[expected.Key]} is not {expected.Value}"));
    }
}
