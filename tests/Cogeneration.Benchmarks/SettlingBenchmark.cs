using System.Diagnostics;
using System.Globalization;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Status;
using Cogeneration.Settlement.Statements;
using Cogeneration.Testing;

namespace Cogeneration.Benchmarks;

/// <summary>Settling from the database: one unit warm, in this process, and thousands by the real command, from its start to its exit.</summary>
sealed class SettlingBenchmark : IBenchmark
{
    const string Time = "/usr/bin/time";

    public string Name => "settling";

    public async Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run)
    {
        var count = run.Quick ? 20 : 1000;
        using var temp = new TempFolder();
        var (few, many) = (Seeded(temp.PathOf("few"), count, run.Log), Seeded(temp.PathOf("many"), count * 10, run.Log));
        var (small, large) = (await Command(few, count), await Command(many, count * 10));
        Directory.Delete(many, recursive: true);

        using var central = Installation.Open(few, TimeProvider.System);
        var rounds = run.Quick ? 10 : 300;
        var unit = Median(rounds, round => Runner.RunUnit(central, Actor.Central, ManyUnits.Code(round + 1), ManyUnits.Month, RunKind.Trial));
        var bare = Median(rounds, _ => Arithmetic());
        var issuing = Stopwatch.StartNew();
        Issuer.IssueMonth(central, Actor.Central, ManyUnits.Month);
        run.Log.WriteLine(Text($"Issuing {count} statements took {issuing.Elapsed.TotalSeconds:F1} s"));
        var status = Median(rounds / 5, _ => MonthStatus.Of(central, Actor.Central, ManyUnits.Month));
        return
        [
            new(
                "Settle a unit-month from the database, and commit",
                Text($"{unit:F1} ms"),
                Text($"bare decimal arithmetic, {bare:F1} ms"),
                Text($"{unit / bare:F1}"),
                "at most 15 ms",
                unit <= 15),
            new(Text($"Settle {count:N0} units"), small.ToString(), "", "", "10 s and 300 MB", small.Seconds <= 10 && small.Megabytes <= 300),
            new(
                Text($"Settle {count * 10:N0} units"), large.ToString(), Text($"{count:N0} units"),
                Text($"{large.Seconds / small.Seconds:F1} in time, {large.Megabytes / small.Megabytes:F2} in memory"),
                "11 times the time, within 300 MB", large.Seconds <= 11 * small.Seconds && large.Megabytes <= 300),
            new(Text($"The month's status of {count:N0} units, all issued"), Text($"{status:F0} ms"), "", "", "at most 200 ms", status <= 200),
        ];
    }

    static string Seeded(string folder, int count, TextWriter log)
    {
        using var central = Installation.Create(folder, TimeProvider.System).WithAuthority();
        ManyUnits.Seed(central, count, log);
        return folder;
    }

    static async Task<Cost> Command(string folder, int count)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "cogen-central.dll");
        using var child = ChildProcess.Start(
            Time, "-f", "%e %M", "dotnet", program, "run", $"{ManyUnits.Month}", "--kind", "initial", "--data", folder);
        var outcome = await child.Finish(TimeSpan.FromHours(1));
        var figures = outcome.Error.TrimEnd().Split('\n')[^1].Split(' ');
        return outcome.ExitCode == 0 && outcome.Out.Split('\n').Count(line => line.Contains(" done", StringComparison.Ordinal)) == count
            ? new Cost(double.Parse(figures[0], CultureInfo.InvariantCulture), double.Parse(figures[1], CultureInfo.InvariantCulture) / 1024)
            : throw new InvalidOperationException($"The run failed: {outcome.Error}");
    }

    /// <summary>In milliseconds, of the second half of the rounds, when the code is warm.</summary>
    static double Median(int rounds, Func<int, object> work)
    {
        var times = Enumerable.Range(0, rounds).Select(round =>
        {
            var watch = Stopwatch.StartNew();
            work(round);
            return watch.Elapsed.TotalMilliseconds;
        }).ToList();
        return times.Skip(rounds / 2).Order().ElementAt(rounds / 4);
    }

    /// <summary>About as many multiplications, divisions and sums as the month's equations need, with nothing read or stored.</summary>
    static decimal Arithmetic()
    {
        var total = 0m;
        foreach (var row in ManyUnits.Inputs.Balancing)
        {
            var quantity = Math.Min(113.333m * row.MqMwh / 180.127m, row.MqMwh - row.FimbMwh) * 0.9731m;
            total += (quantity * 165.37m) - (Math.Min(quantity, 25.5m) * 98.76m) - (Math.Max(quantity - 25.5m, 0) * (row.BepUp
                ?? 0)) - (quantity / 4.3m);
        }

        return total;
    }

    static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    sealed record Cost(double Seconds, double Megabytes)
    {
        public override string ToString() => Text($"{Seconds:F1} s, {Megabytes:F0} MB");
    }
}
