using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;

namespace Cogeneration.Documents.Keys;

/// <summary>A private key with its certificate. Several threads may sign with one at once.</summary>
public sealed class Signer
{
    public const int MinimumKeyBits = 2048;

    /// <param name="issuers">Intermediate certificates, which travel with every signature.</param>
    public Signer(RSA key, Certificate certificate, IReadOnlyList<Certificate>? issuers = null)
    {
        if (KeyIdOf(key) != certificate.KeyId)
        {
            throw new RefusedException("", $"the certificate {certificate} is for another key.");
        }

        if (key.KeySize < MinimumKeyBits)
        {
            throw new RefusedException("", $"the key has {key.KeySize} bits. Use an RSA key of at least {MinimumKeyBits}.");
        }

        Key = key;
        Certificate = certificate;
        Issuers = issuers ?? [];
    }

    public RSA Key { get; }

    public Certificate Certificate { get; }

    public IReadOnlyList<Certificate> Issuers { get; }

    public static RSA NewKey() => RSA.Create(3072);

    /// <summary>As <see cref="Certificate.KeyId"/>.</summary>
    public static string KeyIdOf(RSA key) => Sha256.Of(key.ExportSubjectPublicKeyInfo());

    /// <summary>The certificate with its key, in a form that SslStream accepts on every system. The caller disposes it.</summary>
    public X509Certificate2 ForTls()
    {
        var joined = Certificate.X509.CopyWithPrivateKey(Key);
        if (!OperatingSystem.IsWindows())
        {
            return joined;
        }

        // Schannel cannot use a key that exists only in memory.
        using (joined)
        {
            return X509CertificateLoader.LoadPkcs12(joined.Export(X509ContentType.Pkcs12), password: null);
        }
    }
}
