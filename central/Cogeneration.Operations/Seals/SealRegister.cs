using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Seals;

/// <summary>The seals that central knows. Hours are judged against these when they are read, so a seal may arrive after its hours.</summary>
public static class SealRegister
{
    // As SealTerm.With: a seal ends with its own revocation or with that of its edge's key.
    const string Query = """
        SELECT s.*, (SELECT MIN(revoked_from) FROM revocations r
            WHERE r.unit = s.unit AND r.version <= @version AND r.subject IN (s.hash, s.edge_key_id)) AS revoked_from
        FROM seals s WHERE s.version <= @version
        """;

    /// <summary>Newest first.</summary>
    public static IReadOnlyList<SealRecord> List(Installation central, Actor actor, string unit)
    {
        actor.RequireSees(unit);
        return [.. central.Database.Read(sql => Of(sql, unit)).Where(seal => actor.SeesPartOf(unit, new Interval(seal.ValidFrom, seal.ValidUntil))).Reverse()];
    }

    /// <summary>Oldest first, as central knew them at a seal version of the unit. The caller checks access.</summary>
    public static IReadOnlyList<SealRecord> Of(Sql sql, string unit, long version = long.MaxValue) =>
        sql.List<SealRecord>($"{Query} AND s.unit = @unit ORDER BY s.signed_at, s.version", new { unit, version });

    /// <summary>Rises with each seal and each revocation of the unit.</summary>
    public static long VersionOf(Sql sql, string unit) =>
        sql.First<long>("SELECT (SELECT COUNT(*) FROM seals WHERE unit = @unit) + (SELECT COUNT(*) FROM revocations WHERE unit = @unit)", new { unit });

    internal static List<SealRecord> OfEveryUnit(Sql sql) => sql.List<SealRecord>(Query, new { version = long.MaxValue });

    internal static IntakeResult Admit(Answering answering, Signed<Seal> signed)
    {
        var (sql, seal) = (answering.Sql, signed.Content);
        if (sql.First<string>("SELECT receipt FROM seals WHERE hash = @Hash", new { signed.Hash }) is { } earlier)
        {
            return answering.Again(earlier);
        }

        var faults = new FaultList();
        var date = seal.SignedAt.AthensDate();
        var body = Registries.BodyOn(sql, signed.Signer.Fingerprint, date);
        if (body is null)
        {
            faults.Add("signer", $"the seal is from an unregistered body: the registry had no certification body with the certificate {signed.Signer} on {date.ToIsoText()}.");
        }

        faults.Gather(() => new TrustStore([signed.Signer]).Require(signed));
        if (!sql.Any("SELECT 1 FROM edges WHERE unit = @Unit AND key_id = @EdgeKeyId", new { seal.Unit, seal.EdgeKeyId }))
        {
            faults.Add("edgeKey", $"this is a seal of another edge: the key {seal.EdgeKeyId[..16]} is not enrolled for unit {seal.Unit}.");
        }

        if (faults.Any)
        {
            return answering.Refuse(seal.Unit, signed.Hash, faults.ToList());
        }

        List<Fault> notes = [];
        if (Registries.BodyOn(sql, signed.Signer.Fingerprint, sql.Now.AthensDate()) is null)
        {
            notes.Add(answering.Notice(seal.Unit, signed.Hash, FindingKind.LapsedSigner, "the seal's body is no longer registered. Only its own word says when it signed."));
        }

        var result = answering.Answer(seal.Unit, signed.Hash, null, [], notes);
        SignedStore.Keep(sql, seal.Unit, $"{seal.Unit}-seal-{signed.Hash[..8]}.xml", signed.Envelope);
        sql.Execute(
            "INSERT INTO seals VALUES (@Hash, @Unit, @version, @EdgeKeyId, @SignedAt, @Start, @End, @Previous, @Name, @Now, @receipt)",
            new
            {
                signed.Hash,
                seal.Unit,
                version = VersionOf(sql, seal.Unit) + 1,
                seal.EdgeKeyId,
                seal.SignedAt,
                seal.Validity.Start,
                seal.Validity.End,
                seal.Previous,
                body!.Name,
                sql.Now,
                receipt = result.Receipt.Hash,
            });
        sql.Audit(answering.Sender.Actor, "seal.accept", seal.Unit, $"{signed.Hash} by {body.Name}, until {seal.Validity.End.ToUtcText()}");
        return result;
    }
}
