using Cogeneration.Core.Files;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

enum MessageKind
{
    HeatingValues,
    Revocation,
    Certificate,

    /// <summary>One that answers no delivery, as when a held file is accepted.</summary>
    Receipt,
}

/// <summary>Central's durable outbox. A broker forgets, so a message is sent again until the edge says that it has stored it.</summary>
public static class PlantMessages
{
    /// <summary>Signs the values and queues them. Inside a write, it joins that transaction.</summary>
    public static void SendHeatingValues(Installation central, string unit, string series, IEnumerable<HeatingValue> values)
    {
        var signer = CertificateAuthority.Of(central).Central;
        central.Database.Write(sql =>
        {
            foreach (var part in values.OrderBy(value => value.Start).Chunk(HeatingValues.MaxValues))
            {
                // The id follows the clock, so versions still rise after central is restored from a backup.
                var message = new HeatingValues(unit, series, NextId(sql), sql.Now, part).Sign(signer);
                SignedStore.Keep(sql, unit, $"{unit}-heating-values-{message.Content.Version}.xml", message.Envelope);
                Queue(sql, unit, MessageKind.HeatingValues, message.Hash);
            }
        });
    }

    /// <summary>For a plant with no link: the messages that its edge has not confirmed, and its receipts.</summary>
    /// <param name="since">Leaves out older ones. With a date, confirmed messages come too, as a restored edge needs.</param>
    public static IReadOnlyList<InputFile> Export(Installation central, Actor actor, string unit, Instant? since = null)
    {
        central.AuditRead(actor, unit, "receipts and messages for the plant");
        return central.Database.Read(sql => sql.List<string>(
            """
            SELECT hash FROM plant_messages WHERE unit = @unit AND at >= @from AND (seen_at IS NULL OR @confirmed)
            UNION SELECT hash FROM receipts WHERE unit = @unit AND at >= @from
            """,
            new { unit, from = since ?? NodaConstants.UnixEpoch, confirmed = since is not null })
            .ConvertAll(hash => SignedStore.FileOf(sql, hash)).FindAll(file => actor.Sees(sql, unit, file)));
    }

    /// <summary>The messages that the unit's edge has not confirmed, oldest first.</summary>
    public static IReadOnlyList<InputFile> Waiting(Installation central, Actor actor, string unit)
    {
        central.AuditRead(actor, unit, "messages for the plant");
        return central.Database.Read(sql => Waiting(sql, unit).Where(file => actor.Sees(sql, unit, file)).ToList());
    }

    internal static IReadOnlyList<InputFile> Waiting(Sql sql, string unit) =>
        sql.List<string>("SELECT hash FROM plant_messages WHERE unit = @unit AND seen_at IS NULL ORDER BY id", new { unit }).ConvertAll(hash => SignedStore.FileOf(sql, hash));

    internal static void Queue(Sql sql, string unit, MessageKind kind, string hash)
    {
        if (!sql.Any("SELECT 1 FROM plant_messages WHERE unit = @unit AND hash = @hash AND seen_at IS NULL", new { unit, hash }))
        {
            sql.Execute("INSERT INTO plant_messages VALUES (@id, @unit, @kind, @hash, @Now, NULL)", new { id = NextId(sql), unit, kind, hash, sql.Now });
        }
    }

    /// <summary>A new or restored edge lacks what its forerunner confirmed.</summary>
    internal static void SendAgain(Sql sql, string unit) => sql.Execute(
        "UPDATE plant_messages SET seen_at = NULL WHERE unit = @unit AND (kind = 'revocation' OR (kind = 'heating-values' AND at >= @since))",
        new { unit, since = sql.Now - Duration.FromDays(400) });

    internal static void Seen(Sql sql, string unit, string hash) =>
        sql.Execute("UPDATE plant_messages SET seen_at = @Now WHERE unit = @unit AND hash = @hash AND seen_at IS NULL", new { unit, hash, sql.Now });

    /// <summary>An edge confirms no receipt, so one counts as seen when it is sent to an edge that has just asked.</summary>
    internal static void ReceiptsSent(Sql sql, string unit) =>
        sql.Execute("UPDATE plant_messages SET seen_at = @Now WHERE unit = @unit AND kind = 'receipt' AND seen_at IS NULL", new { unit, sql.Now });

    static long NextId(Sql sql) => Math.Max(sql.NextId("plant_messages"), sql.Now.ToUnixTimeSeconds());
}
