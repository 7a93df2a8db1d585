using Cogeneration.Core;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Edge.Clocks;
using Cogeneration.Edge.Sealing;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Hours;
using Cogeneration.EdgeStore.Readings;

namespace Cogeneration.Edge.Status;

/// <summary>How an edge stands. The command, the page, the health check and the metrics all show this.</summary>
public sealed record EdgeStatus(string Unit, string Software, Instant Now, bool Running)
{
    const int HoursShown = 6;

    public Heartbeat? Heartbeat { get; init; }

    public Instant? LastReadingAt { get; init; }

    /// <summary>The configured interval between polls.</summary>
    public Duration? Poll { get; init; }

    public IReadOnlyList<SecondaryHour> LastHours { get; init; } = [];

    public SealStatus? Seal { get; init; }

    /// <summary>How plant.yaml differs from what runs.</summary>
    public string? Pending { get; init; }

    public Instant? CertificateUntil { get; init; }

    public int Waiting { get; init; }

    public Instant? WaitingSince { get; init; }

    public int Refused { get; init; }

    /// <summary>The first refused document, with central's reasons.</summary>
    public string? FirstRefusal { get; init; }

    public Instant? LastReceiptAt { get; init; }

    public bool ClockIsOff { get; init; }

    public Instant? ClockConfirmedAt { get; init; }

    public long DatabaseBytes { get; init; }

    public long FreeBytes { get; init; }

    public bool KeyIsExposed { get; init; }

    /// <summary>What keeps the edge from collecting. The health check fails on any.</summary>
    public IReadOnlyList<string> Faults => [.. StatusFindings.Faults(this).OfType<string>()];

    /// <summary>What needs a person, though readings are being kept.</summary>
    public IReadOnlyList<string> Warnings => [.. StatusFindings.Warnings(this).OfType<string>()];

    /// <summary>Needs no key and writes nothing.</summary>
    public static EdgeStatus Read(string path, TimeProvider clock)
    {
        var folder = Site.Require(path);
        using var database = EdgeDatabase.OpenToRead(folder.DatabasePath);
        return Read(folder, database, clock.Now(), live: null);
    }

    internal static EdgeStatus Read(EdgeFolder folder, EdgeDatabase database, Instant now, Heartbeat? live) => database.Snapshot(() =>
    {
        var eras = new Eras(database);
        var plant = eras.Current() is { } era ? eras.RulesOf(era.Id).Plant : null;
        var closed = database.ClosedHours()?.End;
        return new EdgeStatus(database.Identity.Unit, SoftwareIdentity.Version, now, live is not null || InstanceLock.IsHeld(folder))
        {
            Heartbeat = live ?? Heartbeat.Of(database),
            LastReadingAt = database.LastReadingAt(),
            Poll = plant?.Poll,
            LastHours = closed is { } end
                ? [.. database.Hours(new Interval(end - (Instants.Hour * HoursShown), end)).Select(hour => hour.Reported.Hour)]
                : [],
            Seal = SealStatus.Read(database, now),
            Pending = plant is null ? null : RunningPlant.Pending(folder, plant),
            CertificateUntil = Credentials.Of(database)?.Certificate().Validity.End,
            Waiting = database.CountUnaccepted(DeliveryState.Waiting),
            WaitingSince = database.Unaccepted(DeliveryState.Waiting, 1) is [var oldest] ? oldest.SignedAt : null,
            Refused = database.CountUnaccepted(DeliveryState.Refused),
            FirstRefusal = database.Unaccepted(DeliveryState.Refused, 1) is [var refused]
                ? $"{refused.Name}: {string.Join(' ', database.ReceiptFor(refused)?.Faults.Take(3) ?? [])}"
                : null,
            LastReceiptAt = database.LastIncomingAt<Receipt>(),
            ClockIsOff = database.ClockIsOff(),
            ClockConfirmedAt = ClockRecord.Of(database).ConfirmedAt,
            DatabaseBytes = new FileInfo[] { new(folder.DatabasePath), new(folder.DatabasePath + "-wal") }.Sum(file => file.Exists ? file.Length : 0),
            FreeBytes = new DriveInfo(Path.GetFullPath(folder.Root)).AvailableFreeSpace,
            KeyIsExposed = File.Exists(folder.KeyPath) && KeyFiles.IsExposed(folder.KeyPath),
        };
    });
}
