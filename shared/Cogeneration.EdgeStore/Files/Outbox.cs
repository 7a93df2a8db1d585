using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Signing;
using Cogeneration.EdgeStore.Database;

namespace Cogeneration.EdgeStore.Files;

public enum OutgoingKind
{
    Interim,
    Monthly,
    Seal,
    Renewal,
}

public enum DeliveryState
{
    /// <summary>In the outbox, until central's signed answer comes.</summary>
    Waiting,
    Accepted,

    /// <summary>Out of the outbox, and kept. Central may still accept it, and the operator may send it again.</summary>
    Refused,
}

/// <summary>A document for central, and what became of it.</summary>
/// <param name="Name">Its file name.</param>
public sealed record Outgoing(long Id, string Hash, OutgoingKind Kind, string Name, Instant SignedAt, DeliveryState State);

/// <summary>Everything that the edge has to send. Nothing here is ever deleted.</summary>
public static class Outbox
{
    /// <summary>Within a write. A document that is there already is left as it is.</summary>
    public static void Enqueue(this EdgeDatabase database, Envelope document, OutgoingKind kind, string name, Instant now, MarketMonth? month = null) =>
        database.Execute(
        "INSERT OR IGNORE INTO outgoing (hash, kind, name, month, signed_ms, state, document) VALUES (@Hash, @kind, @name, @month, @now, 'waiting', @packed)",
        new { document.Hash, kind = kind.ToWord(), name, month = month?.ToString(), now = now.Ms(), packed = Compression.Pack(document.Bytes) });

    /// <summary>Those that wait or were refused, oldest first.</summary>
    public static IReadOnlyList<Outgoing> Unaccepted(this EdgeDatabase database, DeliveryState state, int limit = int.MaxValue) =>
        database.ReadOutgoing("WHERE state <> 'accepted' AND state = @state ORDER BY id LIMIT @limit", new { state = state.ToWord(), limit });

    public static int CountUnaccepted(this EdgeDatabase database, DeliveryState state) =>
        database.First<int>("SELECT count(*) FROM outgoing WHERE state <> 'accepted' AND state = @state", new { state = state.ToWord() });

    public static IReadOnlyList<Outgoing> AllOutgoing(this EdgeDatabase database) => database.ReadOutgoing("ORDER BY id", null);

    public static IReadOnlyList<Outgoing> MonthlyFiles(this EdgeDatabase database, MarketMonth month) =>
        database.ReadOutgoing("WHERE month = @month ORDER BY id", new { month = month.ToString() });

    public static Outgoing? FindOutgoing(this EdgeDatabase database, string hash) =>
        database.ReadOutgoing("WHERE hash = @hash", new { hash }).SingleOrDefault();

    public static long LastOutgoingId(this EdgeDatabase database) => database.First<long>("SELECT coalesce(max(id), 0) FROM outgoing");

    /// <summary>Exactly as signed.</summary>
    public static byte[] BytesOf(this EdgeDatabase database, Outgoing document) =>
        database.Decode(() => Compression.Unpack(database.First<byte[]>("SELECT document FROM outgoing WHERE id = @Id", new { document.Id })!));

    /// <summary>Within a write. An acceptance is final.</summary>
    public static void SetDelivery(this EdgeDatabase database, Outgoing document, DeliveryState state) =>
        database.Execute("UPDATE outgoing SET state = @state WHERE id = @Id AND state <> 'accepted'", new { document.Id, state = state.ToWord() });

    /// <summary>The first month whose latest hours are not in a monthly file that central has accepted.</summary>
    internal static MarketMonth? FirstUnsettledMonth(this EdgeDatabase database) => database.First<string>("""
        SELECT min(month) FROM (
          SELECT month FROM open_months
          UNION ALL
          SELECT month FROM outgoing WHERE month IS NOT NULL AND state <> 'accepted' AND id = (SELECT max(id) FROM outgoing AS other WHERE other.month = outgoing.month))
        """) is { } month ? MarketMonth.Parse(month) : null;

    static List<Outgoing> ReadOutgoing(this EdgeDatabase database, string choice, object? values) =>
    [
        .. database.Query<(long Id, string Hash, string Kind, string Name, long Signed, string State)>(
            $"SELECT id, hash, kind, name, signed_ms, state FROM outgoing {choice}", values)
            .Select(row => database.Decode(() =>
                new Outgoing(
                    row.Id, row.Hash, Words.Parse<OutgoingKind>(row.Kind), row.Name, row.Signed.ToInstant(), Words.Parse<DeliveryState>(row.State)))),
    ];
}
