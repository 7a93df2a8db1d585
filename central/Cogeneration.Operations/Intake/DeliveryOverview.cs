using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Seals;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Seals;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>How much of a month, as far as it has run, lies under a seal of the unit's edge.</summary>
public enum SealState
{
    Unsealed,
    PartlySealed,
    Sealed,
}

/// <summary>Where one enrolled unit stands for a month.</summary>
/// <param name="FileId">The monthly file that stands; null until there is one.</param>
/// <param name="FileReceivedAt">When that file came. <paramref name="FirstReceivedAt"/> is when the month's first came, which decides lateness.</param>
/// <param name="RefusedAt">Set if the unit's latest receipt refuses, or if its latest monthly file for this month was refused.</param>
/// <param name="MissingFiles">Numbers that the sequence has skipped.</param>
/// <param name="SealedUntil">The end of the present edge's last seal.</param>
public sealed record UnitDelivery(
    string Unit,
    string KeyId,
    long? FileId,
    Instant? FileReceivedAt,
    Instant? FirstReceivedAt,
    Instant? RefusedAt,
    string? RefusalCause,
    Instant? LastContact,
    Instant CertificateUntil,
    bool KeyRevoked,
    long LastSequence,
    long MissingFiles,
    long HeldFiles,
    long WaitingMessages,
    SealState Seal,
    Instant? SealedUntil);

public static class DeliveryOverview
{
    /// <summary>Of the files f, those held since the sequence e was opened. Older ones were passed over when it was.</summary>
    internal const string HeldFiles = """
        f.unit = e.unit AND f.state = 'held' AND f.key_id = e.key_id
        AND (f.received_at > e.opened_at OR f.id > COALESCE((SELECT MIN(id) FROM plant_files WHERE edge_id = e.id), 0))
        """;

    const string Query = $"""
        SELECT e.unit, e.key_id, e.last_sequence, e.last_sequence - e.first_sequence + 1 - e.file_count AS missing_files,
            m.id AS file_id, m.received_at AS file_received_at, r.at AS refused_at, r.cause AS refusal_cause, c.at AS last_contact,
            (SELECT MIN(received_at) FROM plant_files WHERE month = @month AND unit = e.unit AND state = 'accepted') AS first_received_at,
            (SELECT MAX(valid_until) FROM unit_certificates WHERE unit = e.unit AND key_id = e.key_id) AS certificate_until,
            EXISTS (SELECT 1 FROM revocations WHERE unit = e.unit AND subject = e.key_id) AS key_revoked,
            (SELECT COUNT(*) FROM plant_files f WHERE {HeldFiles}) AS held_files,
            (SELECT COUNT(*) FROM plant_messages WHERE unit = e.unit AND seen_at IS NULL) AS waiting_messages
        FROM edges e
        LEFT JOIN plant_contacts c ON c.unit = e.unit
        LEFT JOIN plant_files m ON m.id = (
            SELECT id FROM plant_files WHERE month = @month AND unit = e.unit AND state = 'accepted' {PlantHours.StandingFirst})
        LEFT JOIN receipts r ON r.id = COALESCE(
            (SELECT id FROM receipts WHERE id = (SELECT MAX(id) FROM receipts WHERE unit = e.unit) AND cause IS NOT NULL),
            (SELECT MAX(x.id) FROM plant_files f JOIN receipts x ON x.unit = f.unit AND x.cause IS NOT NULL AND x.hash = f.receipt
                WHERE f.month = @month AND f.unit = e.unit AND f.state <> 'accepted' AND f.id > COALESCE(m.id, 0)))
        WHERE e.id = (SELECT MAX(id) FROM edges WHERE unit = e.unit) AND (@unit IS NULL OR e.unit = @unit)
        ORDER BY e.unit
        """;

    /// <summary>Every enrolled unit, or one, in two queries. The caller checks access.</summary>
    public static IReadOnlyList<UnitDelivery> Of(Sql sql, MarketMonth month, string? unit = null)
    {
        var seals = (unit is null ? SealRegister.OfEveryUnit(sql) : SealRegister.Of(sql, unit)).ToLookup(seal => seal.Unit, seal => seal.ToTerm());
        var (start, end) = (month.Start, month.End);
        var sofar = new Interval(start, Instant.Max(start + Instants.Hour, Instant.Min(end, sql.Now)));
        return sql.List<UnitDelivery>(Query, new { month, unit }).ConvertAll(row =>
        {
            var cover = new SealCover(row.Unit, row.KeyId, seals[row.Unit]);
            var inForce = seals[row.Unit].Select(seal => cover.InForceOf(seal.Hash)).OfType<Interval>().OrderBy(interval => interval.Start).ToList();
            return row with { Seal = StateOf(inForce, sofar), SealedUntil = inForce.Max(interval => (Instant?)interval.End) };
        });
    }

    /// <summary>Those that the actor sees in the month. A producer that does not hold the unit now learns nothing of how the plant is doing.</summary>
    public static IEnumerable<UnitDelivery> Of(Sql sql, Actor actor, MarketMonth month, string? unit = null) =>
    [
        .. Of(sql, month, unit).Where(row => actor.Sees(row.Unit, month))
            .Select(row => row.RefusedAt is { } at && !actor.Sees(row.Unit, at) ? row with { RefusedAt = null, RefusalCause = null } : row)
            .Select(row => actor.Sees(row.Unit, sql.Now)
                ? row
                : row with { LastContact = null, MissingFiles = 0, HeldFiles = 0, WaitingMessages = 0, SealedUntil = null }),
    ];

    internal static void NoteContact(Sql sql, string unit) =>
        sql.Execute("INSERT INTO plant_contacts VALUES (@unit, @Now) ON CONFLICT (unit) DO UPDATE SET at = @Now", new { unit, sql.Now });

    static SealState StateOf(List<Interval> inForce, Interval wanted)
    {
        var reached = inForce.Aggregate(wanted.Start, (time, interval) => interval.Start <= time ? Instant.Max(time, interval.End) : time);
        return reached >= wanted.End ? SealState.Sealed
            : inForce.Exists(interval => interval.Start < wanted.End && interval.End > wanted.Start) ? SealState.PartlySealed
            : SealState.Unsealed;
    }
}
