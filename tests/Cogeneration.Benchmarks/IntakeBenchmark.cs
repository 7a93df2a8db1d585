using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Intake;
using Cogeneration.Testing;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Benchmarks;

/// <summary>Verifying, validating and durably storing a 744-hour file and signing its receipt, beside xmlsec1 verifying the same file. Keys have their real size.</summary>
sealed class IntakeBenchmark : IBenchmark
{
    static readonly MarketMonth January = new(2026, 1);

    public string Name => "intake";

    public async Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run)
    {
        var count = run.Quick ? 5 : 100;
        using var temp = new TempFolder();
        using var central = Installation.Create(temp.PathOf("central"), new FakeTimeProvider(January.End.ToDateTimeOffset())).WithAuthority(Documents.Keys.Signer.NewKey);
        central.Register("CHP-1");
        var edge = central.Seal(central.Enrol("CHP-1", Documents.Keys.Signer.NewKey()));
        List<byte[]> Files() => [.. Enumerable.Range(0, count).Select(revision => edge.Monthly(January, 41_000.125m + revision).Bytes)];
        void Take(byte[] file) => _ = PlantIntake.Receive(central, "CHP-1", file) is { Accepted: true, Repeated: false } ? 0 : throw new InvalidOperationException("A file was not taken in.");

        Files().ForEach(Take);
        var files = Files();
        var (alone, aloneWall) = Measure(count, () => files.ForEach(Take));
        files = Files();
        var (_, togetherWall) = Measure(count, () => Parallel.ForEach(files, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount + 1 }, Take));
        var peer = await XmlSecCpuMs(temp.Write("file.xml", files[0]), central.PathOf("trust", "authority.pem"), count);

        var trust = CertificateAuthority.Of(central).Trust;
        void RoundTrips()
        {
            foreach (var start in January.Hours().Take(count))
            {
                trust.Require(SignedDocument.Read<Receipt>(PlantIntake.Receive(central, "CHP-1", edge.Interim(edge.Hour(start)).Bytes).Receipt.Bytes));
            }
        }

        RoundTrips();
        var (interim, _) = Measure(count, RoundTrips);
        run.Log.WriteLine($"An interim file, signed, taken in and its receipt verified: {interim:0.0} ms of CPU");
        var gain = aloneWall / togetherWall;
        return
        [
            new($"Verify, validate and store a 744-hour file of {files[0].Length / 1000} kB", $"{alone:0.0} ms of CPU", $"xmlsec1 --verify: {peer:0.0} ms", $"{alone / peer:0.00}",
                "at most 2", alone <= 2 * peer),
            new($"The same on {Environment.ProcessorCount} cores", $"{1000 / togetherWall:0} files a second", $"one thread: {1000 / aloneWall:0}", $"{gain:0.00}",
                "more than one core's worth", gain > 1.2),
        ];
    }

    static (double CpuMs, double WallMs) Measure(int count, Action work)
    {
        GC.Collect();
        var (cpu, wall) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        work();
        return ((Environment.CpuUsage.TotalTime - cpu).TotalMilliseconds / count, wall.Elapsed.TotalMilliseconds / count);
    }

    /// <summary>The second line of bash's <c>times</c> is the user and system time of its children.</summary>
    static async Task<double> XmlSecCpuMs(string file, string trusted, int count)
    {
        const string Script = """for _ in $(seq "$3"); do "$0" --verify --trusted-pem "$2" "$1" >/dev/null 2>&1 || exit 1; done; LC_ALL=C times""";
        var outcome = await ChildProcess.Run("bash", "-c", Script, XmlSec.Program, file, trusted, $"{count}");
        return outcome.ExitCode != 0
            ? throw new InvalidOperationException("xmlsec1 refused the file.")
            : Regex.Matches(outcome.Out, @"(\d+)m([\d.]+)s").Skip(2)
                .Sum(time => (60 * double.Parse(time.Groups[1].Value, CultureInfo.InvariantCulture)) + double.Parse(time.Groups[2].Value, CultureInfo.InvariantCulture)) * 1000 / count;
    }
}
