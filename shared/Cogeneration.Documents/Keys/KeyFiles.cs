using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;

namespace Cogeneration.Documents.Keys;

/// <summary>Keys and certificates on disk: PEM, DER and PKCS#12. A file with a key in it is written for its owner alone.</summary>
public static class KeyFiles
{
    const int MaxBytes = 1 << 20;

    public static void WriteKey(string path, RSA key) => WholeFile.Write(path, key.ExportPkcs8PrivateKeyPem() + "\n", ownerOnly: true);

    public static void WriteCertificate(string path, Certificate certificate) => WholeFile.Write(path, certificate.Pem);

    public static void WritePkcs12(string path, Signer signer, string password)
    {
        using var joined = signer.Certificate.X509.CopyWithPrivateKey(signer.Key);
        X509Certificate2Collection all = [joined, .. signer.Issuers.Select(issuer => issuer.X509)];
        WholeFile.Write(path, all.ExportPkcs12(Pkcs12ExportPbeParameters.Pbes2Aes256Sha256, password), ownerOnly: true);
    }

    /// <summary>Whether anyone but the owner may read or write the file. Always false on Windows, where the folder's access list decides.</summary>
    public static bool IsExposed(string path) =>
        !OperatingSystem.IsWindows()
        && (File.GetUnixFileMode(path) & (UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.OtherRead | UnixFileMode.OtherWrite)) != 0;

    public static RSA ReadKey(string path, string? password = null)
    {
        var pem = SavedText.Decode(InputFile.Load(path, MaxBytes));
        var encrypted = pem.Contains("BEGIN ENCRYPTED PRIVATE KEY", StringComparison.Ordinal);
        if (!pem.Contains("PRIVATE KEY-----", StringComparison.Ordinal))
        {
            throw new RefusedException(path, "there is no private key in this file.");
        }

        var key = RSA.Create();
        try
        {
            if (encrypted)
            {
                key.ImportFromEncryptedPem(pem, password ?? throw new RefusedException(path, "the key is encrypted. Give its password."));
            }
            else
            {
                key.ImportFromPem(pem);
            }

            return key;
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            key.Dispose();
            throw new RefusedException(path, encrypted ? "the password is wrong, or this is not an RSA key." : "the key is damaged, or is not an RSA key.");
        }
    }

    /// <summary>The certificates of a PEM file, or the one of a DER file.</summary>
    public static IReadOnlyList<Certificate> ReadCertificates(InputFile file) =>
        IsBinary(file) ? [Certificate.FromDer(file.Bytes, file.Name)] : Certificate.AllFromPem(SavedText.Decode(file), file.Name);

    public static Certificate ReadCertificate(string path) => ReadCertificates(InputFile.Load(path, MaxBytes))[0];

    /// <summary>Reads a PKCS#12 file, a PEM file with both certificate and key, or a certificate whose key is in <paramref name="keyPath"/>.</summary>
    public static Signer ReadSigner(string path, string? keyPath = null, string? password = null)
    {
        var file = InputFile.Load(path, MaxBytes);
        var (key, certificates) = keyPath is null && IsBinary(file) ? ReadPkcs12(file, password) : (ReadKey(keyPath ?? path, password), ReadCertificates(file));
        var keyId = Signer.KeyIdOf(key);
        var own = certificates.FirstOrDefault(certificate => certificate.KeyId == keyId)
            ?? throw new RefusedException(path, "no certificate in this file belongs to the key.");
        return new Signer(key, own, [.. certificates.Where(other => other.KeyId != keyId && other.X509.Subject != other.X509.Issuer)]);
    }

    static (RSA, IReadOnlyList<Certificate>) ReadPkcs12(InputFile file, string? password)
    {
        try
        {
            var all = X509CertificateLoader.LoadPkcs12Collection(file.Bytes, password, X509KeyStorageFlags.Exportable | X509KeyStorageFlags.EphemeralKeySet);
            var key = all.Select(certificate => certificate.GetRSAPrivateKey()).FirstOrDefault(found => found is not null)
                ?? throw new RefusedException(file.Name, "there is no RSA private key in this file.");
            return (key, [.. all.Select(certificate => Certificate.FromDer(certificate.RawData, file.Name))]);
        }
        catch (CryptographicException)
        {
            throw new RefusedException(file.Name, "the password is wrong or missing, or this is not a PKCS#12 file.");
        }
    }

    // DER begins with a SEQUENCE whose length is in the long or the indefinite form, which no text does.
    static bool IsBinary(InputFile file) => file.Bytes is [0x30, >= 0x80 and <= 0x84, ..];
}
