using System.Diagnostics;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Stations;
using Cogeneration.EdgeStore;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using Cogeneration.Testing;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Benchmarks.Meters;

/// <summary>
/// An edge with 100 points polled every minute, over ten times those of the example plants. The real edge and central write its history
/// on a fast clock, with four files a day. Then the real process is started on a year of it, and on two days.
/// </summary>
sealed class HistoryBenchmark : IBenchmark
{
    public string Name => "history";

    public async Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run)
    {
        var days = run.Quick ? 4 : 365;
        using var temp = new TempFolder();
        using var server = await Libmodbus.Serve(temp, ports: 1);
        var meters = new ManyMeters(5, server.Ports, PollSeconds: 60);
        var old = await Start(WriteHistory(temp.PathOf("old"), meters, days, run.Log), run);
        var young = await Start(WriteHistory(temp.PathOf("young"), meters, 2, run.Log), run);
        return
        [
            new($"Start of an edge with 100 points and {days} days of history ({old.DiskMb:N0} MB)", $"{old.Seconds:0.00} s", $"two days of history: {young.Seconds:0.00} s",
                $"{old.Seconds / young.Seconds:0.00}", "no growth: at most 1.2", old.Seconds <= 1.2 * young.Seconds),
            new("Its peak resident memory", $"{old.PeakMb:0} MB", $"two days of history: {young.PeakMb:0} MB", $"{old.PeakMb / young.PeakMb:0.00}",
                "no growth: at most 1.1", old.PeakMb <= 1.1 * young.PeakMb),
        ];
    }

    /// <summary>The median of several starts. Memory is read some seconds later, when the first commit and step are done.</summary>
    static async Task<(double Seconds, double PeakMb, double DiskMb)> Start(EdgeFolder folder, BenchmarkRun run)
    {
        var starts = new List<(double Seconds, double PeakMb)>();
        while (starts.Count < (run.Quick ? 1 : 5))
        {
            var watch = Stopwatch.StartNew();
            using var edge = ManyMeters.StartEdge(folder);
            await Eventually.True(() => (edge.Out + edge.Error).Contains("has started", StringComparison.Ordinal) || edge.HasExited);
            var seconds = watch.Elapsed.TotalSeconds;
            await Task.Delay(TimeSpan.FromSeconds(4));
            starts.Add((seconds, Usage.Of(edge).PeakMb));
            await Usage.Stop(edge);
        }

        double Median(Func<(double Seconds, double PeakMb), double> figure) => starts.Select(figure).Order().ElementAt(starts.Count / 2);
        return (Median(start => start.Seconds), Median(start => start.PeakMb), new FileInfo(folder.DatabasePath).Length / 1e6);
    }

    static EdgeFolder WriteHistory(string path, ManyMeters meters, int days, TextWriter log)
    {
        var clock = new FakeTimeProvider((TimeProvider.System.Now().StartOfHour() - Duration.FromDays(days)).ToDateTimeOffset());
        using var central = Installation.Create(Path.Combine(path, "central"), clock).WithAuthority();
        central.Register(ManyMeters.Unit);
        var folder = meters.InitEdge(Path.Combine(path, "edge"), clock);
        using var station = Station.Open(folder.Root, clock, new StationSeams { Meters = plant => new SteadyMeters(plant, clock) });
        var answer = Enrolments.Enrol(central, Actor.Central, InputFile.Load(folder.EnrolmentRequestPath));
        station.Use(site => site.Enrol(new InputFile("answer", answer.Bytes)));

        // It catches up with the wall clock, so that neither history ends in a gap.
        for (var minute = 1; clock.Now() + Duration.FromMinutes(1) < TimeProvider.System.Now(); minute++)
        {
            clock.Advance(TimeSpan.FromMinutes(1));
            station.Poll();
            if (minute % 60 == 0)
            {
                station.Commit();
            }

            if (minute % 360 == 0)
            {
                station.Step();
                foreach (var message in station.Outbox())
                {
                    station.Accept(PlantIntake.Receive(central, ManyMeters.Unit, message.Bytes).Receipt.Bytes);
                }
            }

            log.Write(minute % (30 * 1440) == 0 ? $"{minute / 1440} days of history written{log.NewLine}" : "");
        }

        station.Step();
        station.Stop();
        return folder;
    }

    /// <summary>The values of peer.c, without a socket.</summary>
    sealed class SteadyMeters(Plant plant, TimeProvider clock) : IMeterSource
    {
        readonly Point[] points = [.. plant.Points()];
        readonly Random noise = new(1);

        public IReadOnlyList<Reading> PollOnce()
        {
            var now = clock.Now();
            long Thousandths(Point point) => point.Counter is null
                ? 200_000 + noise.Next(100_000)
                : (now.ToUnixTimeSeconds() * (100 + (point.Field.Register / 2))) + noise.Next(50);
            return Array.ConvertAll(points, point => Reading.Good(now, point.Name, Thousandths(point) * 0.001m));
        }

        public void Dispose()
        {
        }
    }
}
