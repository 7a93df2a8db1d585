using System.Text;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.EdgeStore.Database;
using Cogeneration.Metering.Tracks;

namespace Cogeneration.EdgeStore.Hours;

/// <summary>Checkpoints, bridges and doubts: all derived from the readings, and kept so that one hour can be computed without the rest.</summary>
static class StoredFindings
{
    public static void Keep(this EdgeDatabase database, Checkpoint checkpoint) => database.Execute(
        "INSERT OR REPLACE INTO checkpoints VALUES (@HourMs, @packed)",
        new { checkpoint.HourMs, packed = Compression.Pack(Encoding.UTF8.GetBytes(Json.Write(checkpoint.Cursor))) });

    public static void Keep(this EdgeDatabase database, Findings findings)
    {
        database.Execute(
            "INSERT OR REPLACE INTO bridges VALUES (@to, @Track, @from, @json)",
            findings.Bridges.Select(bridge => new { to = bridge.To.Ms, bridge.Track, from = bridge.From.Ms, json = Json.Write(bridge) }));
        database.Execute(
            "INSERT OR REPLACE INTO doubts VALUES (@Track, @kind, @FromMs, @to)",
            findings.Doubts.Select(doubt => new { doubt.Track, kind = doubt.Kind.ToWord(), doubt.FromMs, to = doubt.ToMs ?? Milliseconds.Never }));
    }

    /// <summary>The latest that is not after the hour. Null if the hour's readings have been pruned.</summary>
    public static Checkpoint? CheckpointAt(this EdgeDatabase database, long hourMs) =>
        database.ReadCheckpoint("WHERE hour_ms <= @hourMs ORDER BY hour_ms DESC", new { hourMs });

    public static Cursor? CheckpointFor(this EdgeDatabase database, long hourMs) => database.CheckpointAt(hourMs)?.Cursor;

    public static Checkpoint? FirstCheckpoint(this EdgeDatabase database) => database.ReadCheckpoint("ORDER BY hour_ms", null);

    public static List<Bridge> BridgesOver(this EdgeDatabase database, long ms) =>
    [
        .. database.Query<string>("SELECT bridge FROM bridges WHERE to_ms >= @ms AND from_ms < @ms", new { ms })
            .Select(json => database.Decode(() => Json.Read<Bridge>(json))),
    ];

    public static List<TrackDoubt> DoubtsIn(this EdgeDatabase database, long startMs, long endMs) =>
    [
        .. database.Query<(string Track, string Kind, long From, long To)>(
                "SELECT track, kind, from_ms, to_ms FROM doubts WHERE to_ms > @startMs AND from_ms < @endMs", new { startMs, endMs })
            .Select(row => new TrackDoubt(row.Track, Words.Parse<ReasonKind>(row.Kind), row.From, row.To, "")),
    ];

    static Checkpoint? ReadCheckpoint(this EdgeDatabase database, string choice, object? values) =>
        database.Query<(long Hour, byte[] Packed)>($"SELECT hour_ms, cursor FROM checkpoints {choice} LIMIT 1", values) is [var row]
            ? new Checkpoint(row.Hour, database.Decode(() => Json.Read<Cursor>(Encoding.UTF8.GetString(Compression.Unpack(row.Packed)))))
            : null;
}
