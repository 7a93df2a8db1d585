using System.Diagnostics;
using System.Globalization;
using Cogeneration.Core.Files;
using Cogeneration.Reports;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Files;
using Cogeneration.Testing;

namespace Cogeneration.Benchmarks;

/// <summary>
/// One month, from inputs in memory to the net amount: ours, and LibreOffice Calc on our workbook. Its start and the loading of the file are not
/// timed.
/// </summary>
sealed class SpreadsheetBenchmark : IBenchmark
{
    public string Name => "spreadsheet";

    public async Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run)
    {
        var month = CalcFolder.Settle([.. InputFiles.Expand([Repository.Case("settlement", "quarter-hourly-autumn-clock-change")])]);
        var ours = Ours(month, TimeSpan.FromSeconds(run.Quick ? 0.2 : 4));
        var theirs = await LibreOffice(month, run.Quick ? 1 : 11);
        return [new("Settle a unit-month in memory, warm", $"{ours:F2} ms", $"LibreOffice Calc {theirs:F0} ms", $"{theirs / ours:F0} times faster", "100 times", theirs >= 100 * ours)];
    }

    /// <summary>The median of the second half: the first lets the compiler optimise.</summary>
    static double Ours(SettledMonth month, TimeSpan duration)
    {
        var times = new List<double>();
        for (var whole = Stopwatch.StartNew(); whole.Elapsed < duration;)
        {
            var start = Stopwatch.GetTimestamp();
            RequireSame(month, Calculation.Settle(month.Inputs).Statement.NetEur);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return Median(times[(times.Count / 2)..]);
    }

    /// <summary>A macro in a profile of its own recalculates every formula, once to warm up and then on the clock.</summary>
    static async Task<double> LibreOffice(SettledMonth month, int rounds)
    {
        using var temp = new TempFolder();
        var office = Peer.Program("soffice", "libreoffice-calc");
        string[] start = [$"-env:UserInstallation={new Uri(temp.PathOf("profile"))}", "--headless"];
        await ChildProcess.Run(office, [.. start, "--terminate_after_init"]);
        temp.Write("profile/user/basic/Standard/Module1.xba", $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic">
            Sub Main
              book = StarDesktop.loadComponentFromURL("{new Uri(temp.Write("month.xlsx", RoutineWorkbook.Write(month)))}", "_blank", 0, Array())
              Open "{temp.PathOf("times.txt")}" For Output As #1
              For turn = 0 To {rounds}
                before = GetSystemTicks()
                book.calculateAll()
                Print #1, Str(GetSystemTicks() - before)
              Next
              Print #1, Str(book.Sheets(0).getCellByPosition(1, {month.Statement.Figures.Count + month.Statement.Lines.Count + 1}).Value)
              Close #1
              book.close(True)
              StarDesktop.terminate()
            End Sub
            </script:module>
            """);
        await ChildProcess.Run(office, [.. start, "macro:///Standard.Module1.Main"]);
        var lines = File.ReadAllLines(temp.PathOf("times.txt"));
        RequireSame(month, decimal.Parse(lines[^1], CultureInfo.InvariantCulture));
        return Median([.. lines[1..^1].Select(line => double.Parse(line, CultureInfo.InvariantCulture))]);
    }

    static void RequireSame(SettledMonth month, decimal netEur)
    {
        if (netEur != month.Statement.NetEur)
        {
            throw new InvalidOperationException($"The net amount came out as {netEur}, not {month.Statement.NetEur}.");
        }
    }

    static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);
}
