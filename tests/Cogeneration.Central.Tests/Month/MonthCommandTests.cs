using System.Text.Json.Nodes;
using Cogeneration.Core.Calendar;
using Cogeneration.Operations;
using Cogeneration.Terminal;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Central.Tests.Month;

public sealed class MonthCommandTests : IDisposable
{
    const string Example = "settlement/worked-example";

    readonly TempFolder temp = new();
    readonly FakeTimeProvider clock = new(new DateTimeOffset(2025, 7, 7, 7, 0, 0, TimeSpan.Zero));
    readonly Installation central;

    public MonthCommandTests() => central = Installation.Create(temp.PathOf("central"), clock).WithAuthority();

    public void Dispose()
    {
        central.Dispose();
        temp.Dispose();
    }

    [Fact]
    public async Task A_month_is_closed_corrected_and_exported_from_the_command_line()
    {
        var hours = SuppliedMonth.Case(Example).Hours.ToList();
        hours[9] = hours[9] with { Quantities = [hours[9].Quantities[0] with { Kwh = 0, Reliable = false }, .. hours[9].Quantities.Skip(1)] };
        await Run("registry", "enter", temp.Write("unit.yaml", (await Plain("registry", "example", "dispatchable")).Out));
        central.Deliver(central.EnrolAndSeal("CHP-01"), hours);
        Assert.Contains("Import positions, balancing results", await Run("status", "2025-06"));

        await Run("import", Repository.Case(Example, "exchange.csv"), Repository.Case(Example, "balancing.csv"), "--unit", "CHP-01");
        Assert.Contains("gap:meter", await Run("check", "2025-06"));
        await Run(
            "substitute", "propose", "CHP-01", "2025-06-01T10:00", "--quantity", "fc", "--kwh", "400000", "--reason", "=1+1 <b>", "--as", "clerk");
        Assert.Contains("second person", (await Outcome("substitute", "approve", "1", "--as", "clerk")).Error);
        await Run("substitute", "approve", "1", "--as", "approver");
        Assert.Contains("3,978,408.00", await Run("run", "2025-06", "--kind", "initial"));
        Assert.Contains("2025-000001", await Run("issue", "2025-06"));
        Assert.Contains("Nothing was issued", await Run("issue", "2025-06"));

        var files = (await Run("export", "2025-06", "--out", temp.PathOf("out"), "--format", "pdf", "--format", "json", "--format", "inputs"))
            .Split('\n');
        Assert.Equal(2, files.Count(file => file.EndsWith(".pdf", StringComparison.Ordinal) && File.ReadAllBytes(file) is [(byte)'%', (byte)'P', ..]));
        var folder = Path.GetDirectoryName(files.Single(file => file.EndsWith("terms.yaml", StringComparison.Ordinal)))!;
        Assert.Equal("3978408.00", (string?)JsonNode.Parse((await Plain("calc", folder, "--json")).Out)!["netEur"]);
        Assert.Contains("113.333", await Run("explain", "CHP-01", "2025-06-01T10:20"));
        Assert.Equal(721, (await Run("hourly", "2025-06")).Count(c => c == '\n'));

        await Run("objection", "record", "2025-000001", "--grounds", "The tariff is 151.");
        await Run("objection", "answer", "1", "upheld", "--reason", "It is.");
        await Run("registry", "enter", temp.Write("tariff.yaml", "tariffs: [{ unit: CHP-01, from: 2025-06-01, eurPerMwh: 151 }]"));
        await Run("run", "2025-06", "--kind", "corrective");
        Assert.Matches("tariffEurPerMwh 150 → 151 +79,968.00", await Run("runs", "compare", "1", "2"));
        Assert.Contains("79,968.00 goes on 2025-07", await Run("issue", "2025-06"));
        Assert.Contains("is sound", await Run("database", "check"));
    }

    [Theory]
    [InlineData(2, "is not a month", "status", "March")]
    [InlineData(2, "is not a number", "substitute", "propose", "CHP-01", "2025-06-01T10:00", "--reason", "x", "--kwh", "1,5")]
    [InlineData(2, "--pay-now needs --run", "issue", "2025-06", "--pay-now")]
    [InlineData(2, "Did you mean 'final'?", "run", "2025-06", "--kind", "finall")]
    [InlineData(1, "there is no unit 'NONE'", "run", "2025-06", "--unit", "NONE")]
    [InlineData(1, "there is no unit 'NONE'", "explain", "NONE", "2025-06-01T10:00")]
    [InlineData(1, "there is no run 7", "runs", "show", "7")]
    [InlineData(1, "there is no such file", "import", "absent.csv")]
    [InlineData(1, "no statement has been issued", "export", "2025-06", "--out", "unused")]
    public async Task A_wrong_command_gets_its_reason_and_exit_code(int exitCode, string reason, params string[] args)
    {
        var outcome = await Outcome(args);

        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(reason, outcome.Error);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Two_processes_that_run_and_issue_at_once_make_one_run_and_one_statement_for_each_unit(bool postgres)
    {
        const int Units = 24;
        var (folder, month) = (temp.PathOf("shared"), $"{ManyUnits.Month}");
        using var shared = Installation.Create(folder, TimeProvider.System, postgres ? Postgres.NewDatabase() : null).WithAuthority();
        ManyUnits.Seed(shared, Units);
        Task<Outcome[]> Both(params string[] args) => Task.WhenAll(Enumerable.Range(0, 2).Select(_ =>
            ChildProcess.Run("dotnet", [Path.Combine(AppContext.BaseDirectory, "cogen-central.dll"), .. args, "--data", folder])));

        Outcome[] outcomes = [.. await Both("run", month, "--kind", "initial"), .. await Both("issue", month)];

        Assert.All(outcomes, outcome => Assert.True(outcome.ExitCode == 0, outcome.Error));
        var runs = JsonNode.Parse((await Plain("runs", "list", "--json", "--data", folder)).Out)!.AsArray();
        Assert.Equal(Enumerable.Range(1, Units).Select(ManyUnits.Code), runs.Select(run => (string)run!["unit"]!).Order());
        Assert.Equal(
            Enumerable.Range(1, Units).Select(number => $"{shared.Now.AthensDate().Year}-{number:000000}"),
            runs.Select(run => (string)run!["statementNumber"]!).Order());
        Assert.Equal(0, (await Plain("database", "check", "--data", folder)).ExitCode);
    }

    async Task<string> Run(params string[] args)
    {
        var outcome = await Outcome(args);
        Assert.True(outcome.ExitCode == ExitCode.Done, outcome.Error);
        return outcome.Out;
    }

    Task<Outcome> Outcome(params string[] args) => Plain([.. args, "--data", central.Folder]);

    async Task<Outcome> Plain(params string[] args)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        return new Outcome(await CentralProgram.RunAsync(args, new Surroundings(output, error, clock)), output.ToString(), error.ToString());
    }
}
