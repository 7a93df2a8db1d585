using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Sealing;
using Cogeneration.Edge.Setup;
using Cogeneration.Edge.Stations;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Audit;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.Terminal;
using Microsoft.Data.Sqlite;

namespace Cogeneration.Edge.Tests.Rig;

/// <summary>
/// A real edge in a folder, enrolled and sealed, with the test's own meters and clock. The test plays central and the certification body.
/// </summary>
sealed class EdgeRig : IDisposable
{
    public const string Unit = "CHP-01";
    public const int EdgeKey = 4;

    public static readonly Instant Start = Instant.FromUtc(2026, 3, 10, 8, 0);

    Station? station;

    /// <param name="start">When the edge begins; by default exactly at <see cref="Start"/>.</param>
    public EdgeRig(string yaml = TestPlant.Yaml, Instant? start = null, bool seal = true, Duration? certificateLife = null)
    {
        Clock = new SteppedClock(start ?? Start);
        Plant = new TestPlant(Clock);
        Folder = EdgeSetup.Init(Temp.PathOf("edge"), Unit, Clock, TestKeys.Rsa(EdgeKey));
        File.WriteAllText(Folder.PlantPath, yaml);
        File.WriteAllText(Folder.SettingsPath, "statusPort: 0");
        Beside(site => site.Enrol(new InputFile("answer", Answer(new string('0', 64), certificateLife))));
        if (seal)
        {
            Install(Seal());
        }
    }

    public TempFolder Temp { get; } = new();

    public SteppedClock Clock { get; }

    public TestPlant Plant { get; }

    public EdgeFolder Folder { get; }

    public Action<CommitPoint>? CommitHook { get; set; }

    /// <summary>Starts the edge if it is not running.</summary>
    public Station Edge => station ??= Station.Open(
        Folder.Root, Clock, new StationSeams { Meters = Plant.Meters, CommitHook = point => CommitHook?.Invoke(point), Key = TestKeys.Rsa(EdgeKey) });

    /// <summary>The files that <see cref="Deliver"/> has accepted.</summary>
    public List<Signed<HoursFile>> Delivered { get; } = [];

    public static Instant At(double hours) => Start + Duration.FromMinutes(Math.Round(hours * 60));

    /// <summary>Polls from now until then, both included, with a step at each full hour and at the end.</summary>
    public void RunUntil(Instant end, int pollMinutes = 1, int stepHours = 1)
    {
        for (Edge.Poll(); Clock.TrueTime < end; Edge.Poll())
        {
            if (Clock.TrueTime.ToUnixTimeSeconds() % (3600 * stepHours) == 0)
            {
                Edge.Step();
            }

            Clock.Advance(Duration.Min(Duration.FromMinutes(pollMinutes), end - Clock.TrueTime));
        }

        Edge.Step();
    }

    public void Crash()
    {
        station?.Dispose();
        station = null;
    }

    /// <summary>Accepts everything in the outbox, by the true clock.</summary>
    public void Deliver()
    {
        foreach (var message in Edge.Outbox())
        {
            var envelope = Envelope.Open(new InputFile(message.Name, message.Bytes));
            Delivered.AddRange(envelope.Is<HoursFile>() ? [TestParties.Trust.Require(envelope.As<HoursFile>())] : []);
            Edge.Accept(Receipt(message.Hash));
        }

        Edge.Step();
    }

    public byte[] Receipt(string hash, params Fault[] faults) => new Receipt(Unit, hash, null, Clock.TrueTime, faults, []).Sign(TestParties.Central).Bytes;

    public byte[] HeatingValues(long version, Instant from, int hours, decimal value) => new HeatingValues(
        Unit, "lhv", version, Clock.TrueTime, [.. Enumerable.Range(0, hours).Select(hour => new HeatingValue(from + Duration.FromHours(hour), value))])
            .Sign(TestParties.Central).Bytes;

    public byte[] Answer(string request, Duration? life = null)
    {
        var certificate = TestParties.Unit(Unit, EdgeKey, life is { } span ? new Interval(Clock.TrueTime, Clock.TrueTime + span) : null).Certificate;
        return new EnrolmentAnswer(Unit, request, Clock.TrueTime, certificate, TestParties.Authority.Certificate).Sign(TestParties.Central).Bytes;
    }

    /// <summary>Seals plant.yaml as it now stands.</summary>
    public Signed<Seal> Seal(Interval? validity = null, Func<Seal, Seal>? alter = null, Signer? body = null)
    {
        var seal = Documents.Seals.Seal.For(Beside(site => site.RequestSeal([])), Clock.TrueTime, validity ?? TestParties.Always, ["A-1"]);
        return (alter?.Invoke(seal) ?? seal).Sign(body ?? TestParties.Body);
    }

    public string Install(Signed<Seal> seal) => Beside(site => site.InstallSeal(new InputFile("seal.xml", seal.Bytes))).Hash;

    /// <summary>As a command does: on a connection of its own.</summary>
    public T Beside<T>(Func<Site, T> work)
    {
        using var site = Site.Open(Folder.Root, Clock, TestKeys.Rsa(EdgeKey));
        return work(site);
    }

    public IReadOnlyList<StoredHour> Hours(bool everyRevision = false) => Edge.Use(site => site.Database.Hours(TestParties.Always, everyRevision));

    /// <summary>One quantity, hour by hour, such as "6000" or "5900 reset:gen_kwh".</summary>
    public string[] Summary(string quantity = "ec") => [.. Hours().Select(hour => Describe(hour.Reported.Hour.Find(quantity)!))];

    public static string Describe(SecondaryQuantity quantity) =>
        string.Join(' ', [((double)quantity.Kwh).ToString(System.Globalization.CultureInfo.InvariantCulture),
            .. quantity.Reasons.Select(reason => reason.ToString())]);

    public List<EdgeEvent> Events(string kind) => Edge.Use(site => site.Database.Events().Where(entry => entry.Kind == kind).ToList());

    public AuditReport Audit() => FolderAudit.Run(Folder.Root, TestParties.Trust);

    /// <summary>Edits the database behind the edge's back.</summary>
    public void Sql(string sql, byte[]? blob = null)
    {
        using var connection = new SqliteConnection($"Data Source={Folder.DatabasePath};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.Parameters.AddWithValue("blob", blob ?? []);
        command.ExecuteNonQuery();
    }

    public Task<Outcome> Command(params string[] args) => Run(Clock, [.. args, "--data", Folder.Root]);

    public static async Task<Outcome> Run(TimeProvider clock, params string[] args)
    {
        using StringWriter output = new(), error = new();
        using var deadline = new CancellationTokenSource(Eventually.Deadline);
        return new Outcome(await EdgeProgram.RunAsync(args, new Surroundings(output, error, clock), deadline.Token), output.ToString(), error.ToString());
    }

    public void Dispose()
    {
        Crash();
        Temp.Dispose();
    }
}
