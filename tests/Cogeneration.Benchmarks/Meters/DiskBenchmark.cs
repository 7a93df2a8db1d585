using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Setup;
using Cogeneration.Edge.Stations;
using Cogeneration.Metering.Readings;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using Cogeneration.Polling;
using Cogeneration.Simulator;
using Cogeneration.Testing;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Benchmarks.Meters;

/// <summary>
/// What the example combined cycle costs an edge's disk with the default settings: a commit every minute, and a file and its receipt
/// every hour, under keys of the real size. The first day is left out, and the rest is scaled to a year.
/// </summary>
sealed class DiskBenchmark : IBenchmark
{
    const string Unit = "CHP-01";

    public string Name => "disk";

    public Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run)
    {
        var days = run.Quick ? 1 : 14;
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 3, 2, 0, 0, 0, TimeSpan.Zero));
        using var temp = new TempFolder();
        using var sim = new SimulatedPlant(PlantModel.CombinedCycle(), clock);
        using var central = Installation.Create(temp.PathOf("central"), clock).WithAuthority(Signer.NewKey);
        central.Register(Unit);
        var folder = EdgeSetup.Init(temp.PathOf("edge"), Unit, clock);
        File.WriteAllText(folder.PlantPath, sim.PlantYaml(Unit, sim.ServeTcp()));
        var (commits, byCentral) = (0L, 0L);
        using var edge = Station.Open(folder.Root, clock, new StationSeams
        {
            Meters = plant => new Simulated(new PlantPoller(plant, clock, _ => sim.Connect())),
            CommitHook = point => commits += point == EdgeStore.Database.CommitPoint.After ? 1 : 0,
        });
        edge.Use(site => site.Enrol(new InputFile("answer", Enrolments.Enrol(central, Actor.Central, InputFile.Load(folder.EnrolmentRequestPath)).Bytes)));

        (long Commits, long Written, long Size) After(int moreDays)
        {
            for (var end = clock.Now() + Duration.FromDays(moreDays); clock.Now() < end; clock.Advance(TimeSpan.FromMinutes(1)))
            {
                edge.Poll();
                edge.Step();
                foreach (var message in edge.Outbox())
                {
                    byCentral -= BytesWritten();
                    var receipt = PlantIntake.Receive(central, Unit, message.Bytes).Receipt.Bytes;
                    byCentral += BytesWritten();
                    edge.Accept(receipt);
                }
            }

            return (commits, BytesWritten() - byCentral, new FileInfo(folder.DatabasePath).Length);
        }

        var (first, last) = (After(1), After(days));
        return Task.FromResult<IReadOnlyList<Comparison>>(
        [
            new("Disk use of the example combined cycle's edge", $"{(last.Size - first.Size) * 365 / 1e6 / days:0} MB a year", "", "", "stated", Met: true),
            new("Its writes", $"{(last.Commits - first.Commits) / days:N0} commits and {(last.Written - first.Written) / 1e6 / days:0} MB a day", "", "", "stated", Met: true),
        ]);
    }

    /// <summary>What this process has handed to the kernel to write.</summary>
    static long BytesWritten() =>
        long.Parse(File.ReadLines("/proc/self/io").First(line => line.StartsWith("wchar:", StringComparison.Ordinal))["wchar:".Length..], CultureInfo.InvariantCulture);

    sealed class Simulated(PlantPoller poller) : IMeterSource
    {
        public IReadOnlyList<Reading> PollOnce() => poller.PollOnce();

        public void Dispose() => poller.Dispose();
    }
}
