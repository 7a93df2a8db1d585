using Cogeneration.Documents.Keys;

namespace Cogeneration.Testing;

/// <summary>An authority, a central and a certification body, on the test keys 0, 1 and 3, valid on any clock that a test uses.</summary>
public static class TestParties
{
    public static Interval Always { get; } = new(Instant.FromUtc(2020, 1, 1, 0, 0), Instant.FromUtc(2199, 1, 1, 0, 0));

    public static Signer Authority { get; } = Issuing.SelfSigned(TestKeys.Rsa(0), CertificateRole.Authority, "Test authority", Always);

    public static Signer Central { get; } = Issuing.Issue(Authority, TestKeys.Rsa(1), CertificateRole.Central, Issuing.CentralName, Always);

    public static Signer Body { get; } = Issuing.SelfSigned(TestKeys.Rsa(3), CertificateRole.Body, "Example Certification S.A.", Always);

    /// <summary>It has the true authority's name, and another key.</summary>
    public static Signer ForeignAuthority { get; } = Issuing.SelfSigned(TestKeys.Rsa(2), CertificateRole.Authority, "Test authority", Always);

    public static TrustStore Trust { get; } = new([Authority.Certificate, Body.Certificate]);

    public static Signer Unit(string code, int key = 4, Interval? validity = null) => Issuing.Issue(Authority, TestKeys.Rsa(key), CertificateRole.Unit, code, validity ?? Always);
}
