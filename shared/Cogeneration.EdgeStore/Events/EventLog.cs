using System.Security.Cryptography;
using System.Text;
using Cogeneration.Documents.Chain;
using Cogeneration.EdgeStore.Database;

namespace Cogeneration.EdgeStore.Events;

/// <summary>The hash-chained log. Its head is kept apart and signed, so that even the last entry cannot be removed unnoticed.</summary>
public static class EventLog
{
    const string HeadFact = "log-head";

    /// <summary>Within a write.</summary>
    public static void Log(this EdgeDatabase database, Instant at, string kind, string detail)
    {
        var entry = EdgeEvent.After(database.LogHead(), at, kind, detail);
        database.Execute("INSERT INTO events VALUES (@Sequence, @at, @Kind, @Detail, @Hash)",
            new { entry.Sequence, at = at.Ms(), entry.Kind, entry.Detail, entry.Hash });
        database.SetFact(HeadFact, new SignedHead(entry.Head, []));
        database.LogGrew = true;
    }

    public static ChainHead LogHead(this EdgeDatabase database) => database.Fact<SignedHead>(HeadFact)?.Head ?? ChainHead.Empty;

    public static IReadOnlyList<EdgeEvent> EventsAfter(this EdgeDatabase database, long sequence, int limit) =>
    [
        .. database.Query<(long Sequence, long At, string Kind, string Detail, string Hash)>(
                "SELECT sequence, at_ms, kind, detail, hash FROM events WHERE sequence > @sequence ORDER BY sequence LIMIT @limit",
                    new { sequence, limit })
            .Select(row => new EdgeEvent(row.Sequence, row.At.ToInstant(), row.Kind, row.Detail, row.Hash)),
    ];

    /// <summary>Read a page at a time.</summary>
    public static IEnumerable<EdgeEvent> Events(this EdgeDatabase database, long after = 0)
    {
        for (IReadOnlyList<EdgeEvent> page; (page = database.EventsAfter(after, 1000)).Count > 0; after = page[^1].Sequence)
        {
            foreach (var entry in page)
            {
                yield return entry;
            }
        }
    }

    internal static void SignLogHead(this EdgeDatabase database)
    {
        var head = database.LogHead();
        database.SetFact(HeadFact, new SignedHead(head, database.Key!.SignData(Statement(head), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)));
    }

    internal static bool LogHeadIsSigned(this EdgeDatabase database)
    {
        using var key = RSA.Create();
        key.ImportSubjectPublicKeyInfo(database.Identity.PublicKey, out _);
        return database.Fact<SignedHead>(HeadFact) is { } signed
            && key.VerifyData(Statement(signed.Head), signed.Signature, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
    }

    static byte[] Statement(ChainHead head) => Encoding.UTF8.GetBytes($"cogeneration event log head {head.Sequence} {head.Hash}");

    sealed record SignedHead(ChainHead Head, byte[] Signature);
}
