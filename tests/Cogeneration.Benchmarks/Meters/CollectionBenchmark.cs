using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Testing;

namespace Cogeneration.Benchmarks.Meters;

/// <summary>
/// The real <c>cogen-edge run</c> beside collectd, over the same minutes and from the same server. CPU is divided by the good readings
/// that each has on disk afterwards. The edge syncs each commit; collectd's CSV files are not synced.
/// </summary>
sealed class CollectionBenchmark : IBenchmark
{
    const int Count = 50;

    public string Name => "collection";

    public async Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run) =>
        [.. (await Task.WhenAll(Measure(run, connections: 1, "behind one gateway"), Measure(run, connections: Count, "on a connection each"))).SelectMany(rows => rows)];

    static async Task<Comparison[]> Measure(BenchmarkRun run, int connections, string layout)
    {
        // Whole minutes, so that every part holds the same number of commits.
        var part = run.Quick ? TimeSpan.FromSeconds(4) : TimeSpan.FromMinutes(2);
        using var temp = new TempFolder();
        using var server = await Libmodbus.Serve(temp, connections);
        var meters = new ManyMeters(Count, server.Ports, PollSeconds: 1);
        var folder = meters.InitEdge(temp.PathOf("edge"), TimeProvider.System);
        using var edge = ManyMeters.StartEdge(folder);
        using var collectd = meters.StartCollectd(temp.PathOf("collectd"));
        await Eventually.True(() => (edge.Out + edge.Error).Contains("has started", StringComparison.Ordinal) || edge.HasExited);

        var samples = new List<(Usage Ours, Usage Peer)>();
        while (samples.Count < 3)
        {
            await Task.Delay(part);
            samples.Add((Usage.Of(edge), Usage.Of(collectd)));
            run.Log.WriteLine($"{layout}: {samples[^1].Ours.Cpu.TotalSeconds:0.00} s of CPU and {samples[^1].Ours.ResidentMb:0} MB, collectd {samples[^1].Peer.Cpu.TotalSeconds:0.00} s");
        }

        await Task.WhenAll(Usage.Stop(edge), Usage.Stop(collectd));
        var (warm, middle, last) = (samples[0], samples[1], samples[2]);
        var window = new Interval(warm.Ours.At, last.Ours.At);
        using var database = EdgeDatabase.OpenToRead(folder.DatabasePath);
        var stored = database.Readings(window).LongCount(reading => reading.Value is not null);
        var share = stored / (window.Duration.TotalSeconds * Count * ManyMeters.Points);
        var ours = (last.Ours.Cpu - warm.Ours.Cpu).TotalMicroseconds / stored;
        var peer = (last.Peer.Cpu - warm.Peer.Cpu).TotalMicroseconds / ManyMeters.StoredByCollectd(temp.PathOf("collectd"), window);
        return
        [
            new($"50 meters of 20 points every second, {layout}, stored durably", $"{ours:0.0} µs of CPU a reading; {share:P0} stored", $"collectd: {peer:0.0} µs", $"{ours / peer:0.00}",
                "at most 0.5", ours <= peer / 2 && share > 0.99),
            new("Its resident memory, at three times", $"{warm.Ours.ResidentMb:0}, {middle.Ours.ResidentMb:0}, {last.Ours.ResidentMb:0} MB", $"collectd: {last.Peer.ResidentMb:0} MB", "",
                "at most 100 MB, flat", samples.Max(sample => sample.Ours.ResidentMb) <= 100 && last.Ours.ResidentMb <= middle.Ours.ResidentMb * 1.05),
        ];
    }
}
