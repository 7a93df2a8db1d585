using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.EdgeStore.Database;

namespace Cogeneration.EdgeStore.Files;

/// <summary>Everything that central has sent, kept as it was signed.</summary>
public static class Inbox
{
    /// <summary>Within a write. False if it was there already.</summary>
    /// <param name="answers">The hash of the document that it answers.</param>
    public static bool KeepIncoming(this EdgeDatabase database, Envelope document, Instant now, string? answers = null) => database.Execute(
        "INSERT OR IGNORE INTO incoming (hash, kind, answers, at_ms, document) VALUES (@Hash, @kind, @answers, @now, @packed)",
        new { document.Hash, kind = document.Root.LocalName, answers, now = now.Ms(), packed = Compression.Pack(document.Bytes) }) > 0;

    public static Instant? LastIncomingAt<T>(this EdgeDatabase database)
        where T : IDocument<T> => database.First<long?>(
            "SELECT at_ms FROM incoming WHERE kind = @LocalName ORDER BY id DESC LIMIT 1", new { T.Root.LocalName })?.ToInstant();

    /// <summary>Central's latest receipt for a document.</summary>
    public static Receipt? ReceiptFor(this EdgeDatabase database, Outgoing document) =>
        database.First<long?>(
            "SELECT max(id) FROM incoming WHERE answers = @Hash AND kind = @LocalName", new { document.Hash, Receipt.Root.LocalName }) is { } id
            ? database.Incoming<Receipt>(id).Content
            : null;

    internal static List<long> IncomingIds<T>(this EdgeDatabase database)
        where T : IDocument<T> => database.Query<long>("SELECT id FROM incoming WHERE kind = @LocalName ORDER BY id", new { T.Root.LocalName });

    internal static Signed<T> Incoming<T>(this EdgeDatabase database, long id)
        where T : IDocument<T> => SignedDocument.Read<T>(
            database.Decode(() => Compression.Unpack(database.First<byte[]>("SELECT document FROM incoming WHERE id = @id", new { id })!)),
                $"stored {T.Root.LocalName} {id}");
}
