using Cogeneration.Documents.Keys;
using Cogeneration.EdgeStore.Database;

namespace Cogeneration.Edge.Setup;

/// <summary>What enrolment gave the edge: its certificate, the one authority that it trusts, and where the broker is.</summary>
sealed record Credentials(byte[] CertificateDer, byte[] AuthorityDer, string? Broker, Instant IssuedAt)
{
    public const string FactName = "credentials";

    public static Credentials? Of(EdgeDatabase database) => database.Fact<Credentials>(FactName);

    public Certificate Certificate() => Documents.Keys.Certificate.FromDer(CertificateDer);

    public Certificate Authority() => Documents.Keys.Certificate.FromDer(AuthorityDer);
}
