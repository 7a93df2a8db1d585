using System.Security.Cryptography;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Keys;

namespace Cogeneration.Documents.Signing;

/// <summary>Signed XML of any kind, whose signature matches its embedded certificate. Content is read only from the bytes that were digested.</summary>
public sealed class Envelope
{
    public const int MaxBytes = 8 << 20;
    public const int MaxDepth = 12;
    public const int MaxNodes = 500_000;
    public const int MaxTagBytes = 16 << 10;

    internal const string SignerAttribute = "signer";

    static readonly XmlWriterSettings Layout = new() { Encoding = new UTF8Encoding(false), NewLineChars = "\n", NewLineHandling = NewLineHandling.Entitize };

    readonly byte[] canonical;
    readonly int rootLine;

    Envelope(InputFile file, CanonicalXml content, int rootLine, Certificate signer, IEnumerable<Certificate> certificates)
    {
        (Name, Bytes) = file;
        Root = content.Root;
        this.rootLine = rootLine;
        canonical = content.Bytes;
        Hash = Sha256.Of(canonical);
        Signer = signer;
        Issuers = [.. certificates.Where(other => !other.Equals(signer))];
        CertificatesAreSigned = content.NamedSigner is not null;
    }

    /// <summary>The name that faults cite.</summary>
    public string Name { get; }

    /// <summary>Exactly as signed or received.</summary>
    public byte[] Bytes { get; }

    public XName Root { get; }

    /// <summary>
    /// What other documents name this one by: the SHA-256 of the signed content, which is the signature's DigestValue in hexadecimal.
    /// Unlike a hash of the file, nobody can vary it by adding space, and it stays the same when the content is signed again with a renewed certificate.
    /// </summary>
    public string Hash { get; }

    public Certificate Signer { get; }

    /// <summary>The other certificates that came with the signature.</summary>
    public IReadOnlyList<Certificate> Issuers { get; }

    internal bool CertificatesAreSigned { get; }

    public static Envelope Open(InputFile file)
    {
        var rootLine = PlainXml.Require(file);
        var content = new CanonicalXml(file.Bytes);
        var signature = SignatureBlock.Find(content, file.Name);
        var signer = signature.Certificates.FirstOrDefault(certificate => certificate.Signed(signature.SignedInfo, signature.Value))
            ?? throw new RefusedException(file.Name, "the signature does not match its certificate: one of them was altered.");
        if (signer.RsaBits < Keys.Signer.MinimumKeyBits)
        {
            throw new RefusedException(file.Name, $"the signer's key has {signer.RsaBits} bits, and at least {Keys.Signer.MinimumKeyBits} are needed.");
        }

        var envelope = new Envelope(file, content, rootLine, signer, signature.Certificates);
        return envelope.Hash != Convert.ToHexStringLower(signature.Digest) ? throw new RefusedException(file.Name, "the document was altered after it was signed.")
            : envelope.CertificatesAreSigned && content.NamedSigner != HashOf(signature.Certificates)
                ? throw new RefusedException(file.Name, "the certificate was altered or replaced: it is not the one that the document names.")
            : envelope;
    }

    /// <summary>Puts each child of the root on its own line, and signs. The element is changed.</summary>
    public static Envelope Sign(XElement root, Signer signer, bool nameSigner = false)
    {
        List<Certificate> certificates = [signer.Certificate, .. signer.Issuers];
        root.SetAttributeValue(SignerAttribute, nameSigner ? HashOf(certificates) : null);
        var unsigned = new InputFile(root.Name.LocalName, Write(root));
        var rootLine = PlainXml.Require(unsigned);
        var content = new CanonicalXml(unsigned.Bytes);
        var signedInfo = SignatureBlock.SignedInfoFor(SHA256.HashData(content.Bytes));
        var value = signer.Key.SignData(Encoding.UTF8.GetBytes(signedInfo), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var endTag = unsigned.Bytes.AsSpan().LastIndexOf("</"u8);
        byte[] bytes =
        [
            .. unsigned.Bytes.AsSpan(..endTag), .. Encoding.UTF8.GetBytes(SignatureBlock.Write(signedInfo, value, certificates)), .. unsigned.Bytes.AsSpan(endTag..), (byte)'\n',
        ];
        return bytes.Length > MaxBytes
            ? throw new RefusedException(unsigned.Name, $"the document is larger than the limit of {MaxBytes:N0} bytes.")
            : new Envelope(unsigned with { Bytes = bytes }, content, rootLine, signer.Certificate, certificates);
    }

    public bool Is<T>()
        where T : IDocument<T> => Root == T.Root;

    /// <summary>Refuses another kind of document, and lists all departures from the schema.</summary>
    public Signed<T> As<T>()
        where T : IDocument<T>
    {
        if (!Is<T>())
        {
            throw new RefusedException(Name, $"expected a document of the kind '{T.Root.LocalName}' in {T.Root.NamespaceName}, and found {XmlFields.Clean(Root.ToString(), 200)}.");
        }

        var faults = new FaultList();
        var settings = new XmlReaderSettings { ValidationType = ValidationType.Schema, Schemas = T.Schema, LineNumberOffset = rootLine - 1, XmlResolver = null };
        settings.ValidationEventHandler += (_, found) =>
        {
            faults.Add(PlainXml.Place(Name, found.Exception.LineNumber), $"against the schema: {XmlFields.Clean(found.Message, 400)}");
            if (faults.Count > FaultList.Limit)
            {
                faults.ThrowIfAny();
            }
        };
        using var reader = XmlReader.Create(new MemoryStream(canonical), settings);
        var root = XElement.Load(reader);
        faults.ThrowIfAny();
        try
        {
            return new Signed<T>(T.FromXml(root), this);
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            throw new RefusedException(Name, XmlFields.Clean(error.Message, 400));
        }
    }

    static string HashOf(IEnumerable<Certificate> certificates) => Sha256.Of([.. certificates.SelectMany(certificate => certificate.Der)]);

    static byte[] Write(XElement root)
    {
        root.ReplaceNodes(root.Elements().SelectMany(child => new object[] { "\n", child }).Append("\n").ToList());
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, Layout))
        {
            try
            {
                writer.WriteStartDocument();
                writer.WriteWhitespace("\n");
                root.WriteTo(writer);
            }
            catch (ArgumentException error)
            {
                throw new RefusedException(root.Name.LocalName, $"the text cannot be written as XML: {XmlFields.Clean(error.Message, 200)}");
            }
        }

        return bytes.ToArray();
    }
}
