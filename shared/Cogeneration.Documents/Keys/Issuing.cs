using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Core.Faults;

namespace Cogeneration.Documents.Keys;

/// <summary>Makes certificates. No clock is read: the validity is the caller's.</summary>
public static class Issuing
{
    /// <summary>Central's common name, and so its user name at a broker. The dot keeps it apart from every unit's code.</summary>
    public const string CentralName = "cogen.central";

    static readonly Oid ServerAuthentication = new("1.3.6.1.5.5.7.3.1");

    /// <summary>For an authority, for a body that has no certificate yet, and for an edge until it is enrolled.</summary>
    public static Signer SelfSigned(RSA key, CertificateRole role, string name, Interval validity)
    {
        var request = Request(new PublicKey(key), role, name, []);
        return new Signer(key, Create(request, request.SubjectName, key, validity));
    }

    /// <param name="publicKey">A SubjectPublicKeyInfo in DER.</param>
    /// <param name="hosts">The names and addresses of a <see cref="CertificateRole.Server"/>.</param>
    public static Certificate Issue(Signer authority, byte[] publicKey, CertificateRole role, string name, Interval validity, params IReadOnlyList<string> hosts)
    {
        var request = Request(PublicKey.CreateFromSubjectPublicKeyInfo(publicKey, out _), role, name, hosts);
        var issuer = authority.Certificate;
        request.CertificateExtensions.Add(
            X509AuthorityKeyIdentifierExtension.CreateFromSubjectKeyIdentifier(new X509SubjectKeyIdentifierExtension(issuer.X509.PublicKey, critical: false)));
        if (validity.Start >= issuer.Validity.End)
        {
            throw new RefusedException("", $"the authority {issuer} has expired and can issue nothing.");
        }

        return Create(request, issuer.X509.SubjectName, authority.Key, new Interval(validity.Start, Instant.Min(validity.End, issuer.Validity.End)));
    }

    public static Signer Issue(Signer authority, RSA key, CertificateRole role, string name, Interval validity, params IReadOnlyList<string> hosts) =>
        new(key, Issue(authority, key.ExportSubjectPublicKeyInfo(), role, name, validity, hosts));

    static CertificateRequest Request(PublicKey key, CertificateRole role, string name, IReadOnlyList<string> hosts)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Length > 64 || name.Any(char.IsControl))
        {
            throw new RefusedException("", "a certificate's name has 1 to 64 printable characters.");
        }

        var subject = new X500DistinguishedNameBuilder();
        subject.AddCommonName(name);
        subject.AddOrganizationalUnitName(Certificate.UnitOf(role));
        var request = new CertificateRequest(subject.Build(), key, HashAlgorithmName.SHA256);
        var extensions = request.CertificateExtensions;
        var isAuthority = role == CertificateRole.Authority;
        extensions.Add(new X509BasicConstraintsExtension(isAuthority, hasPathLengthConstraint: isAuthority, pathLengthConstraint: 0, critical: true));
        extensions.Add(new X509SubjectKeyIdentifierExtension(key, critical: false));
        extensions.Add(new X509KeyUsageExtension(
            isAuthority ? X509KeyUsageFlags.KeyCertSign | X509KeyUsageFlags.CrlSign
            : role == CertificateRole.Server ? X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.KeyEncipherment
            : X509KeyUsageFlags.DigitalSignature | X509KeyUsageFlags.NonRepudiation,
            critical: true));
        if (role == CertificateRole.Server)
        {
            extensions.Add(new X509EnhancedKeyUsageExtension([ServerAuthentication], critical: false));
        }

        if (hosts.Count > 0)
        {
            extensions.Add(Alternatives(hosts));
        }

        return request;
    }

    static X509Extension Alternatives(IReadOnlyList<string> hosts)
    {
        var names = new SubjectAlternativeNameBuilder();
        foreach (var host in hosts)
        {
            if (IPAddress.TryParse(host, out var address))
            {
                names.AddIpAddress(address);
            }
            else
            {
                names.AddDnsName(Uri.CheckHostName(host) == UriHostNameType.Dns ? host : throw new RefusedException("", $"'{host}' is not a host name or an address."));
            }
        }

        return names.Build();
    }

    static Certificate Create(CertificateRequest request, X500DistinguishedName issuer, RSA issuerKey, Interval validity)
    {
        var serial = RandomNumberGenerator.GetBytes(16);
        serial[0] = (byte)((serial[0] & 0x3F) | 0x40);
        var generator = X509SignatureGenerator.CreateForRSA(issuerKey, RSASignaturePadding.Pkcs1);
        using var made = request.Create(issuer, generator, validity.Start.ToDateTimeOffset(), validity.End.ToDateTimeOffset(), serial);
        return Certificate.FromDer(made.RawData);
    }
}
