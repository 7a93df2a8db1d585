using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;

namespace Cogeneration.Documents.Keys;

/// <summary>An X.509 certificate, parsed once. It says who claims to sign; a <see cref="TrustStore"/> says whether to believe it.</summary>
public sealed class Certificate
{
    const int MostRemembered = 4096;

    // OpenSSL takes longer to parse a certificate than to check a signature, and the same few sign everything.
    static readonly ConcurrentDictionary<string, Certificate> Parsed = new();

    readonly RSA? key;

    Certificate(X509Certificate2 x509, string fingerprint)
    {
        X509 = x509;
        Fingerprint = fingerprint;
        key = x509.GetRSAPublicKey();
        PublicKey = x509.PublicKey.ExportSubjectPublicKeyInfo();
        KeyId = Sha256.Of(PublicKey);
        Name = x509.GetNameInfo(X509NameType.SimpleName, forIssuer: false);
        Validity = new Interval(Instant.FromDateTimeUtc(x509.NotBefore.ToUniversalTime()), Instant.FromDateTimeUtc(x509.NotAfter.ToUniversalTime()));
        var units = x509.SubjectName.EnumerateRelativeDistinguishedNames()
            .Where(part => !part.HasMultipleElements && part.GetSingleElementType().Value == "2.5.4.11")
            .Select(part => part.GetSingleElementValue()).ToList();
        Role = Enum.GetValues<CertificateRole>().FirstOrDefault(role => units.Contains(UnitOf(role)));
    }

    /// <summary>Shared between callers: do not dispose it.</summary>
    public X509Certificate2 X509 { get; }

    /// <summary>SHA-256 of the whole certificate.</summary>
    public string Fingerprint { get; }

    /// <summary>The SubjectPublicKeyInfo, in DER.</summary>
    public byte[] PublicKey { get; }

    /// <summary>SHA-256 of <see cref="PublicKey"/>. It names an edge, and stays the same when the certificate is renewed.</summary>
    public string KeyId { get; }

    /// <summary>The common name.</summary>
    public string Name { get; }

    public CertificateRole Role { get; }

    public Interval Validity { get; }

    public byte[] Der => X509.RawData;

    public string Pem => X509.ExportCertificatePem() + "\n";

    /// <summary>Zero where the key is not RSA.</summary>
    internal int RsaBits => key?.KeySize ?? 0;

    public static Certificate FromDer(ReadOnlySpan<byte> der, string where = "")
    {
        var fingerprint = Sha256.Of(der);
        if (Parsed.TryGetValue(fingerprint, out var known))
        {
            return known;
        }

        try
        {
            var x509 = X509CertificateLoader.LoadCertificate(der);
            if (!der.SequenceEqual(x509.RawDataMemory.Span))
            {
                throw new CryptographicException();
            }

            if (Parsed.Count >= MostRemembered)
            {
                Parsed.Clear();
            }

            return Parsed[fingerprint] = new Certificate(x509, fingerprint);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException or System.Formats.Asn1.AsnContentException)
        {
            throw new RefusedException(where, "the certificate is damaged, or is not an X.509 certificate.");
        }
    }

    /// <summary>Every certificate in a PEM text, in order. Refuses a text that holds none.</summary>
    public static IReadOnlyList<Certificate> AllFromPem(string pem, string where = "")
    {
        var found = new List<Certificate>();
        for (var rest = pem.AsSpan(); PemEncoding.TryFind(rest, out var fields); rest = rest[fields.Location.End..])
        {
            if (rest[fields.Label] is "CERTIFICATE")
            {
                found.Add(FromDer(Convert.FromBase64String(rest[fields.Base64Data].ToString()), where));
            }
        }

        return found.Count > 0 ? found : throw new RefusedException(where, "there is no certificate here. Expected a block that begins with -----BEGIN CERTIFICATE-----.");
    }

    public static Certificate FromPem(string pem, string where = "") => AllFromPem(pem, where)[0];

    public override bool Equals(object? obj) => obj is Certificate other && Fingerprint == other.Fingerprint;

    public override int GetHashCode() => Fingerprint.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => $"'{Name}' ({Fingerprint[..16]})";

    internal static string UnitOf(CertificateRole role) => $"Cogeneration {role.ToWord()}";

    internal bool Signed(byte[] data, byte[] signature) => key?.VerifyData(data, signature, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1) ?? false;
}
