using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;

namespace Cogeneration.Operations.Authority;

/// <summary>Central's keys: the authority's, which signs only certificates, one for documents and one for TLS. They live in the data folder.</summary>
public sealed class CertificateAuthority
{
    public const string KeysFolder = "keys";
    public const string TrustFolder = "trust";

    // An edge whose clock has fallen back must still believe central.
    static readonly Duration Backdating = Duration.FromDays(366);
    static readonly ConditionalWeakTable<Installation, CertificateAuthority> Loaded = [];

    readonly Lazy<Signer> issuer;
    readonly Lazy<RSA> tlsKey;

    CertificateAuthority(Certificate certificate, Signer central, Func<RSA> issuerKey, Func<RSA> tlsKey)
    {
        (Certificate, Central, Trust) = (certificate, central, new TrustStore([certificate]));
        issuer = new Lazy<Signer>(() => new Signer(issuerKey(), certificate), LazyThreadSafetyMode.PublicationOnly);
        this.tlsKey = new Lazy<RSA>(tlsKey, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>What edges and inspectors trust: trust/authority.pem.</summary>
    public Certificate Certificate { get; }

    public TrustStore Trust { get; }

    /// <summary>Signs receipts, messages and evidence.</summary>
    public Signer Central { get; }

    public static bool Exists(Installation central) => central.Database.Read(sql => sql.Any("SELECT 1 FROM authority"));

    /// <summary>Makes the keys of a new installation. The database records them last, so an attempt that was cut short can be repeated.</summary>
    public static CertificateAuthority Create(Installation central, AuthorityOptions? options = null)
    {
        options ??= new AuthorityOptions();
        var validity = new Interval(central.Now - Backdating, central.Now + options.Lifetime);
        var root = Issuing.SelfSigned(options.Keys(), CertificateRole.Authority, options.Name, validity);
        var signer = Issuing.Issue(root, options.Keys(), CertificateRole.Central, Issuing.CentralName, validity);
        var tls = options.Keys();
        central.Database.Write(sql =>
        {
            if (Exists(central))
            {
                throw new RefusedException(central.Folder, "this installation has its authority, which is never replaced.");
            }

            KeyFiles.WriteKey(central.PathOf(KeysFolder, "authority.key"), root.Key);
            KeyFiles.WriteKey(central.PathOf(KeysFolder, "central.key"), signer.Key);
            KeyFiles.WriteKey(central.PathOf(KeysFolder, "tls.key"), tls);
            KeyFiles.WriteCertificate(central.PathOf(KeysFolder, "central.pem"), signer.Certificate);
            KeyFiles.WriteCertificate(central.PathOf(TrustFolder, "authority.pem"), root.Certificate);
            sql.Execute("INSERT INTO authority VALUES (@Fingerprint)", new { root.Certificate.Fingerprint });
            sql.Audit(Actor.Central, "authority.create", null, $"fingerprint {root.Certificate.Fingerprint}");
        });
        return Loaded.GetValue(central, _ => new CertificateAuthority(root.Certificate, signer, () => root.Key, () => tls));
    }

    /// <summary>Keys that are missing, damaged or of another installation are reported, and never made anew.</summary>
    public static CertificateAuthority Of(Installation central) => Loaded.GetValue(central, Load);

    /// <summary>Reads the keys that are otherwise read when first needed, and returns the paths of those that others than their owner can read.</summary>
    public static IReadOnlyList<string> Check(Installation central)
    {
        var authority = Of(central);
        _ = (authority.issuer.Value, authority.tlsKey.Value);
        return [.. Directory.GetFiles(central.PathOf(KeysFolder), "*.key").Where(KeyFiles.IsExposed).Order()];
    }

    /// <summary>A key and a certificate for a broker on another machine. Edges believe whoever holds it to be their broker.</summary>
    public static Signer IssueServer(Installation central, Actor actor, IReadOnlyList<string> hosts, Duration lifetime, RSA? key = null)
    {
        actor.Require(Role.Administrator);
        var validity = new Interval(central.Now - Backdating, central.Now + lifetime);
        var server = Issuing.Issue(Of(central).issuer.Value, key ?? Signer.NewKey(), CertificateRole.Server, "cogen.broker", validity, hosts);
        central.Database.Write(sql => sql.Audit(actor, "certificate.issue", null, $"server {string.Join(' ', hosts)}, fingerprint {server.Certificate.Fingerprint}"));
        return server;
    }

    /// <summary>For this process's own listeners. It is issued at each start and kept only in memory.</summary>
    public Signer TlsServer(params IReadOnlyList<string> hosts) => Issuing.Issue(issuer.Value, tlsKey.Value, CertificateRole.Server, "cogen.server", Certificate.Validity, hosts);

    internal Signer TlsClient(string name) => Issuing.Issue(issuer.Value, tlsKey.Value, CertificateRole.Central, name, Certificate.Validity);

    internal Certificate IssueUnit(byte[] publicKey, string unit, Interval validity) => Issuing.Issue(issuer.Value, publicKey, CertificateRole.Unit, unit, validity);

    static CertificateAuthority Load(Installation central)
    {
        var fingerprint = central.Database.Read(sql => sql.First<string>("SELECT fingerprint FROM authority"))
            ?? throw new RefusedException(central.Folder, "this installation has no authority yet. Finish it with 'cogen-central init'.");
        string Present(string folder, string name) => File.Exists(central.PathOf(folder, name))
            ? central.PathOf(folder, name)
            : throw new RefusedException(central.PathOf(folder, name), $"the file is missing. Put the folders {KeysFolder} and {TrustFolder} back from a backup.");

        var certificate = KeyFiles.ReadCertificate(Present(TrustFolder, "authority.pem"));
        var signer = KeyFiles.ReadSigner(Present(KeysFolder, "central.pem"), Present(KeysFolder, "central.key"));
        var authority = new CertificateAuthority(
            certificate, signer, () => KeyFiles.ReadKey(Present(KeysFolder, "authority.key")), () => KeyFiles.ReadKey(Present(KeysFolder, "tls.key")));
        return certificate.Fingerprint == fingerprint && authority.Trust.Doubt(signer.Certificate, CertificateRole.Central, signer.Certificate.Validity.Start) is null
            ? authority
            : throw new RefusedException(central.Folder, $"the folders {KeysFolder} and {TrustFolder} do not belong to this database. Put them back from its backup.");
    }
}
