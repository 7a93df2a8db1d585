using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Documents.Keys;

/// <summary>
/// The certificates that someone chose to believe. A signer is trusted if it is one of them or was issued by one.
/// The machine's own store and the network are never consulted.
/// </summary>
public sealed class TrustStore(IEnumerable<Certificate> certificates)
{
    static readonly string[] Extensions = [".pem", ".crt", ".cer", ".der"];

    readonly ConcurrentDictionary<string, IReadOnlyList<Certificate>> paths = new();

    public IReadOnlyList<Certificate> Certificates { get; } = [.. certificates.Distinct()];

    /// <summary>Reads every .pem, .crt, .cer and .der file of a folder, or one file.</summary>
    public static TrustStore Load(string path)
    {
        var files = File.Exists(path) ? [path]
            : Directory.Exists(path) ? Directory.GetFiles(path).Where(file => Extensions.Contains(Path.GetExtension(file).ToLowerInvariant())).Order().ToArray()
            : throw new RefusedException(path, "there is no such folder of trusted certificates.");
        var faults = new FaultList();
        var found = files.SelectMany(file => faults.Gather(() => KeyFiles.ReadCertificates(InputFile.Load(file, 1 << 20))) ?? []).ToList();
        faults.ThrowIfAny();
        return found.Count > 0 ? new TrustStore(found) : throw new RefusedException(path, "the folder holds no certificate (.pem, .crt, .cer or .der).");
    }

    /// <summary>
    /// Refuses a document unless its signer is trusted, has the role that its kind needs, and was valid when it says that it was signed.
    /// The present plays no part, so an old document verifies after its certificate has expired.
    /// </summary>
    public Signed<T> Require<T>(Signed<T> document)
        where T : IDocument<T>
    {
        var envelope = document.Envelope;
        var signer = envelope.Signer;

        // An edge's clock may have fallen behind. Its hours then carry a flag, and must not be lost to a certificate from its future.
        var at = T.SignedBy == CertificateRole.Unit ? Instant.Max(document.Content.SignedAt, signer.Validity.Start) : document.Content.SignedAt;
        var doubt = Doubt(signer, T.SignedBy, at, envelope.Issuers);
        if (doubt is null && !envelope.CertificatesAreSigned && envelope.Issuers.Except(PathOf(signer, envelope.Issuers)).Except(Certificates).Any())
        {
            doubt = "the signature carries a certificate that is no issuer of its signer.";
        }

        return doubt is null ? document : throw new RefusedException(envelope.Name, doubt);
    }

    /// <summary>Why a certificate is not to be believed in this role at that time, or null if it is.</summary>
    public string? Doubt(Certificate certificate, CertificateRole role, Instant at, IReadOnlyList<Certificate>? issuers = null)
    {
        var path = PathOf(certificate, issuers ?? []);
        if (path.Count == 0)
        {
            return $"the certificate {certificate} is not trusted: it was altered, or comes from a foreign authority ({certificate.X509.Issuer}).";
        }

        if (certificate.Role != role)
        {
            return $"the certificate {certificate} has the role '{certificate.Role.ToWord()}', and this needs the role '{role.ToWord()}'.";
        }

        // A body's own authority may stand in the same folder, and must not be able to mint a unit or a central.
        if (role != CertificateRole.Body && path.Count > 1 && path[^1].Role != CertificateRole.Authority)
        {
            return $"the certificate {certificate} comes from {path[^1]}, which is not central's authority.";
        }

        return path.FirstOrDefault(link => at < link.Validity.Start || at > link.Validity.End) is { } lapsed
            ? $"the certificate {lapsed} is valid from {lapsed.Validity.Start.ToUtcText()} to {lapsed.Validity.End.ToUtcText()}, and not at {at.ToUtcText()}."
            : null;
    }

    /// <summary>For a TLS validation callback. Only central's authority gives the server role, so the role stands in for a host name.</summary>
    public bool AcceptsServer(X509Certificate? presented, Instant now) =>
        presented is not null && Doubt(Certificate.FromDer(presented.GetRawCertData()), CertificateRole.Server, now) is null;

    /// <summary>From the certificate up to a trusted one; empty if there is no such path.</summary>
    IReadOnlyList<Certificate> PathOf(Certificate certificate, IReadOnlyList<Certificate> issuers)
    {
        if (Certificates.Contains(certificate))
        {
            return [certificate];
        }

        var key = string.Concat(issuers.Prepend(certificate).Select(link => link.Fingerprint));
        if (paths.TryGetValue(key, out var known))
        {
            return known;
        }

        using var chain = new X509Chain();
        var policy = chain.ChainPolicy;
        policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        policy.RevocationMode = X509RevocationMode.NoCheck;
        policy.DisableCertificateDownloads = true;
        policy.VerificationFlags = X509VerificationFlags.IgnoreNotTimeValid | X509VerificationFlags.IgnoreNotTimeNested
            | X509VerificationFlags.AllowUnknownCertificateAuthority;
        policy.CustomTrustStore.AddRange(Certificates.Select(trusted => trusted.X509).ToArray());
        policy.ExtraStore.AddRange(issuers.Select(issuer => issuer.X509).ToArray());
        try
        {
            // An unknown root is let through above only so that an issuing certificate can be trusted without it: the path must still reach one of ours.
            var built = chain.Build(certificate.X509) ? chain.ChainElements.Select(element => Certificate.FromDer(element.Certificate.RawData)).ToList() : [];
            var trusted = built.FindIndex(Certificates.Contains);
            return trusted < 0 ? [] : paths[key] = built[..(trusted + 1)];
        }
        catch (CryptographicException)
        {
            return [];
        }
    }
}
