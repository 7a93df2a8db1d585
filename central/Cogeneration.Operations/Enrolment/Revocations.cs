using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Seals;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Enrolment;

/// <summary>Ends a key or a seal, from now or from an earlier time. Hours from then on are unsealed; earlier hours, files and receipts stand.</summary>
public static class Revocations
{
    const int ShortestPrefix = 8;

    /// <param name="key">The beginning of a key's id. By default it is the key of the unit's present edge.</param>
    public static Signed<Revocation> RevokeKey(Installation central, Actor actor, string unit, string reason, Instant? from = null, string? key = null)
    {
        actor.Require(Role.Administrator);
        return central.Database.Write(sql =>
        {
            var keys = sql.List<string>("SELECT key_id FROM edges WHERE unit = @unit ORDER BY id", new { unit });
            var keyId = key is not null ? Pick("key", key, keys, unit) : keys.LastOrDefault() ?? throw new NotFoundException($"unit '{unit}' has no enrolled edge.");
            return from > sql.Now
                ? throw new RefusedException("", "a key is revoked from now or from an earlier time.")
                : Record(central, sql, actor, new Revocation(unit, RevocationKind.Key, keyId, from ?? sql.Now, reason, sql.Now));
        });
    }

    /// <param name="seal">A seal's hash, or its beginning.</param>
    public static Signed<Revocation> RevokeSeal(Installation central, Actor actor, string unit, string seal, string reason, Instant? from = null)
    {
        actor.Require(Role.Administrator, Role.Settlement);
        return central.Database.Write(sql =>
        {
            var hash = Pick("seal", seal, sql.List<string>("SELECT hash FROM seals WHERE unit = @unit", new { unit }), unit);
            return Record(central, sql, actor, new Revocation(unit, RevocationKind.Seal, hash, from ?? sql.Now, reason, sql.Now));
        });
    }

    /// <summary>The hashes of the signed notices that central had made by a seal version of the unit.</summary>
    public static IReadOnlyList<string> DocumentsOf(Sql sql, string unit, long sealVersion) =>
        sql.List<string>("SELECT document FROM revocations WHERE unit = @unit AND version <= @sealVersion ORDER BY version", new { unit, sealVersion });

    internal static Instant? KeyRevokedFrom(Sql sql, string unit, string keyId) => From(sql, unit, keyId);

    static Instant? From(Sql sql, string unit, string subject) =>
        sql.First<Earliest>("SELECT MIN(revoked_from) AS at FROM revocations WHERE unit = @unit AND subject = @subject", new { unit, subject })?.At;

    static Signed<Revocation> Record(Installation central, Sql sql, Actor actor, Revocation revocation)
    {
        var (unit, kind) = (revocation.Unit, revocation.Kind.ToWord());
        if (XmlFields.Clean(revocation.Reason, 1000).Length == 0)
        {
            throw new RefusedException("", "give the reason for the revocation.");
        }

        if (From(sql, unit, revocation.Subject) is { } already && already <= revocation.From)
        {
            throw new RefusedException("", $"this {kind} is already revoked, from {already.ToAthensText()}.");
        }

        var notice = revocation.Sign(CertificateAuthority.Of(central).Central);
        var version = SealRegister.VersionOf(sql, unit) + 1;
        SignedStore.Keep(sql, unit, $"{unit}-revocation-{version}.xml", notice.Envelope);
        sql.Execute(
            "INSERT INTO revocations VALUES (@unit, @version, @kind, @Subject, @From, @Reason, @SignedAt, @Hash)",
            new { unit, version, kind, revocation.Subject, revocation.From, notice.Content.Reason, revocation.SignedAt, notice.Hash });
        PlantMessages.Queue(sql, unit, MessageKind.Revocation, notice.Hash);
        sql.Audit(actor, $"{kind}.revoke", unit, $"{revocation.Subject} from {revocation.From.ToUtcText()}: {notice.Content.Reason}");
        return notice;
    }

    static string Pick(string what, string prefix, IEnumerable<string> known, string unit) =>
        prefix.Length >= ShortestPrefix && known.Distinct().Where(hash => hash.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)).ToList() is [var only]
            ? only
            : throw new NotFoundException($"unit '{unit}' has no {what} '{prefix}'. Give at least the first {ShortestPrefix} characters of its hash.");

    sealed record Earliest(Instant? At);
}
