using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Inspect.Verifying;

/// <summary>
/// The inspector's folder of certificates. Offline it stands in for the registry of bodies, and central's authority cannot add to it:
/// otherwise central could make a body of its own, seal a key of its own, and sign any hours that it liked.
/// </summary>
sealed class Trust(TrustStore store)
{
    public TrustStore Store { get; } = store;

    TrustStore Bodies { get; } = new(store.Certificates.Where(certificate => certificate.Role == CertificateRole.Body));

    public static Trust Load(string path) => new(TrustStore.Load(path));

    /// <summary>Why the signer is not to be believed; nothing if it is.</summary>
    public IReadOnlyList<Fault> Doubts<T>(Signed<T> document)
        where T : IDocument<T>
    {
        var faults = new FaultList();
        if (document is Signed<Seal> { Signer.Role: CertificateRole.Body } && !Knows(document.Envelope))
        {
            faults.Add(document.Envelope.Name, $"it is signed by an unregistered body: the trust folder has neither the certificate {document.Signer} nor its issuer. "
                + "If you know this body, get its certificate from the body itself and add it.");
        }
        else
        {
            faults.Gather(() => (T.SignedBy == CertificateRole.Body ? Bodies : Store).Require(document));
        }

        return faults.ToList();
    }

    // Known at either end of its validity, so that a lapsed certificate is reported as lapsed, and not as a stranger.
    bool Knows(Envelope seal) => new[] { seal.Signer.Validity.Start, seal.Signer.Validity.End }
        .Concat(Bodies.Certificates.Select(certificate => certificate.Validity.Start))
        .Any(at => Bodies.Doubt(seal.Signer, CertificateRole.Body, at, seal.Issuers) is null);
}
