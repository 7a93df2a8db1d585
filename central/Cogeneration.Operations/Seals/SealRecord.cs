using Cogeneration.Documents.Seals;

namespace Cogeneration.Operations.Seals;

/// <summary>A seal that central accepted. <paramref name="Receipt"/> is the hash of its receipt.</summary>
public sealed record SealRecord(
    string Hash,
    string Unit,
    string EdgeKeyId,
    string Body,
    Instant SignedAt,
    Instant ValidFrom,
    Instant ValidUntil,
    string? Previous,
    Instant ReceivedAt,
    string Receipt,
    Instant? RevokedFrom)
{
    public SealTerm ToTerm() => new(Hash, Unit, EdgeKeyId, SignedAt, new Interval(ValidFrom, ValidUntil), Previous, RevokedFrom);
}
