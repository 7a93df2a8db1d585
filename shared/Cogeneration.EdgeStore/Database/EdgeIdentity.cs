using Cogeneration.Core.Formats;

namespace Cogeneration.EdgeStore.Database;

/// <summary>Whose database this is. It never changes: another key is another edge.</summary>
/// <param name="PublicKey">A SubjectPublicKeyInfo in DER.</param>
public sealed record EdgeIdentity(string Unit, byte[] PublicKey)
{
    internal const string FactName = "identity";

    public string KeyId() => Sha256.Of(PublicKey);
}
