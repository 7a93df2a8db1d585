using System.Security.Cryptography;
using Cogeneration.Documents.Keys;

namespace Cogeneration.Operations.Authority;

public sealed record AuthorityOptions
{
    public string Name { get; init; } = "Cogeneration authority";

    /// <summary>Of the authority's certificate and of central's own. No unit's certificate outlives it.</summary>
    public Duration Lifetime { get; init; } = Duration.FromDays(10_958);

    /// <summary>Called for the authority's key, the signing key and the TLS key. Tests and trials hand out keys that they made earlier.</summary>
    public Func<RSA> Keys { get; init; } = Signer.NewKey;
}
