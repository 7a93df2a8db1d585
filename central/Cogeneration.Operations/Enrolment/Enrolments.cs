using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Broker;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Enrolment;

/// <summary>Gives a unit's edge its certificate, and renews it. A unit has one edge at a time, and a key serves one unit.</summary>
public static class Enrolments
{
    const string Query = """
        SELECT c.unit, c.fingerprint, c.key_id, c.valid_from, c.valid_until, c.issued_at, c.answer,
            (SELECT MIN(revoked_from) FROM revocations r WHERE r.unit = c.unit AND r.kind = 'key' AND r.subject = c.key_id) AS revoked_from
        FROM unit_certificates c
        """;

    /// <summary>Answers an enrolment request. The same request again gets the same answer; a new one for the enrolled key gets a new certificate.</summary>
    /// <param name="replaceBecause">Needed where the unit has another edge, whose key is then revoked.</param>
    /// <param name="lifetime">Instead of the setting <c>authority.unitCertificates</c>.</param>
    public static Signed<EnrolmentAnswer> Enrol(Installation central, Actor actor, InputFile requestFile, string? replaceBecause = null, Duration? lifetime = null)
    {
        actor.Require(Role.Administrator);
        var request = SignedDocument.Read<EnrolmentRequest>(requestFile);
        var (unit, keyId) = (request.Content.Unit, request.Signer.KeyId);
        return central.Database.Write(sql =>
        {
            _ = Registries.FindUnit(sql, unit) ?? throw new RefusedException(requestFile.Name, $"there is no unit '{unit}' in the registry. Enter it first.");
            if (sql.First<string>("SELECT unit FROM edges WHERE key_id = @keyId AND unit <> @unit", new { keyId, unit }) is { } other)
            {
                throw new RefusedException(requestFile.Name, $"this key is enrolled for unit {other}. Each unit's edge makes its own.");
            }

            if (Revocations.KeyRevokedFrom(sql, unit, keyId) is not null)
            {
                throw new RefusedException(requestFile.Name, "this key was revoked. Set the edge up anew, with a new key.");
            }

            var edge = EdgeSequence.Current(sql, unit);
            if (edge?.KeyId != keyId)
            {
                Retire(central, actor, edge, replaceBecause);
                EdgeSequence.Open(sql, actor, unit, keyId, firstSequence: 1, replaceBecause);
            }

            return AnswerTo(sql, unit, request.Hash) ?? Issue(central, sql, actor, "unit.enrol", unit, request.Envelope, lifetime);
        });
    }

    /// <summary>Newest first, of one unit or of all that the actor sees now.</summary>
    public static IReadOnlyList<UnitCertificate> Certificates(Installation central, Actor actor, string? unit = null)
    {
        if (unit is not null)
        {
            actor.RequireSees(unit);
        }

        var all = central.Database.Read(sql => sql.List<UnitCertificate>($"{Query} WHERE @unit IS NULL OR c.unit = @unit ORDER BY c.unit, c.id DESC", new { unit }));
        return [.. all.Where(certificate => actor.Sees(certificate.Unit, central.Now))];
    }

    /// <summary>
    /// The newest record for the unit and key of a certificate that the authority has vouched for; null if that key is not enrolled.
    /// The certificate itself may be on no record, if the database was restored from before a renewal.
    /// </summary>
    internal static UnitCertificate? NewestFor(Sql sql, Certificate trusted) =>
        sql.First<UnitCertificate>($"{Query} WHERE c.unit = @Name AND c.key_id = @KeyId ORDER BY c.id DESC LIMIT 1", new { trusted.Name, trusted.KeyId });

    /// <summary>Queues a new certificate for the same key. While the newest is young it is sent again instead, so that asking cannot fill the database.</summary>
    internal static void Renew(Installation central, Sql sql, Actor actor, Signed<RenewalRequest> request)
    {
        var unit = request.Content.Unit;
        var newest = NewestFor(sql, request.Signer)!;
        var isYoung = newest.ValidUntil > request.Signer.Validity.End && sql.Now < newest.ValidUntil - ((newest.ValidUntil - newest.ValidFrom) / 3);
        var answer = AnswerTo(sql, unit, request.Hash)
            ?? (isYoung ? SignedStore.Read<EnrolmentAnswer>(sql, newest.Answer) : Issue(central, sql, actor, "certificate.renew", unit, request.Envelope, null));
        PlantMessages.Queue(sql, unit, MessageKind.Certificate, answer.Hash);
    }

    static void Retire(Installation central, Actor actor, EdgeSequence? edge, string? reason)
    {
        if (edge is null || central.Database.Read(sql => Revocations.KeyRevokedFrom(sql, edge.Unit, edge.KeyId)) is not null)
        {
            return;
        }

        if (string.IsNullOrWhiteSpace(reason))
        {
            throw new RefusedException("", $"unit {edge.Unit} already has an edge, with the key {edge.KeyId[..16]}. To replace it and revoke that key, give the reason.");
        }

        Revocations.RevokeKey(central, actor, edge.Unit, $"replaced: {reason}");
    }

    static Signed<EnrolmentAnswer>? AnswerTo(Sql sql, string unit, string request) =>
        sql.First<string>("SELECT answer FROM unit_certificates WHERE unit = @unit AND request = @request", new { unit, request }) is { } hash
            ? SignedStore.Read<EnrolmentAnswer>(sql, hash)
            : null;

    static Signed<EnrolmentAnswer> Issue(Installation central, Sql sql, Actor actor, string action, string unit, Envelope request, Duration? lifetime)
    {
        var authority = CertificateAuthority.Of(central);
        lifetime ??= central.Settings("authority", section =>
        {
            var setting = section?.Optional("unitCertificates");
            var given = setting?.AsDuration();
            if (given < Duration.FromDays(7))
            {
                setting!.Refuse("a unit's certificate must last at least 7d.");
            }

            return given ?? Duration.FromDays(730);
        });
        var certificate = authority.IssueUnit(request.Signer.PublicKey, unit, new Interval(sql.Now - Duration.FromDays(1), sql.Now + lifetime.Value));
        var answer = new EnrolmentAnswer(unit, request.Hash, sql.Now, certificate, authority.Certificate, BrokerSettings.Of(central).PublicAddress).Sign(authority.Central);
        SignedStore.Keep(sql, unit, $"{unit}-certificate-{certificate.Fingerprint[..8]}.xml", answer.Envelope);
        sql.Execute(
            "INSERT INTO unit_certificates VALUES (@id, @Fingerprint, @unit, @KeyId, @Start, @End, @Now, @request, @answer)",
            new
            {
                id = sql.NextId("unit_certificates"),
                certificate.Fingerprint,
                unit,
                certificate.KeyId,
                certificate.Validity.Start,
                certificate.Validity.End,
                sql.Now,
                request = request.Hash,
                answer = answer.Hash,
            });
        sql.Audit(actor, action, unit, $"key {certificate.KeyId}, for {lifetime.Value.ToText()}, until {certificate.Validity.End.ToUtcText()}");
        return answer;
    }
}
