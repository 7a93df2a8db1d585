using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Documents.Seals;

/// <summary>As much of a seal as decides which hours it covers.</summary>
public sealed record SealTerm(string Hash, string Unit, string EdgeKeyId, Instant SignedAt, Interval Validity, string? Previous = null, Instant? RevokedFrom = null)
{
    public static SealTerm Of(Signed<Seal> seal, Instant? revokedFrom = null) =>
        new(seal.Hash, seal.Content.Unit, seal.Content.EdgeKeyId, seal.Content.SignedAt, seal.Content.Validity, seal.Content.Previous, revokedFrom);

    /// <summary>A seal ends at the earliest revocation of itself or of its edge's key.</summary>
    public SealTerm With(IEnumerable<Revocation> revocations) => this with
    {
        RevokedFrom = revocations
            .Where(notice => notice.Unit == Unit && notice.Subject == (notice.Kind == RevocationKind.Seal ? Hash : EdgeKeyId))
            .Select(notice => (Instant?)notice.From).Append(RevokedFrom).Min(),
    };
}
