using System.Net;
using Cogeneration.Documents.Keys;
using Cogeneration.Operations;
using Cogeneration.Operations.Authority;

namespace Cogeneration.Central.Hosting;

/// <summary>The <c>serve</c> section of central.yaml. Paths are relative to the data folder.</summary>
sealed record ServeSettings(string? Certificate, string? Key, string? Password, IReadOnlyList<string> Hosts, bool PublicMetrics)
{
    public static ServeSettings Of(Installation central) => central.Settings("serve", section =>
    {
        string? PathAt(string key) => section?.Optional(key)?.AsText() is { } path ? central.PathOf(path) : null;
        return new ServeSettings(
            PathAt("certificate"),
            PathAt("key"),
            section?.Optional("password")?.AsText(),
            [.. (section?.Optional("hosts")?.AsList() ?? []).Select(host => host.AsText()).OfType<string>()],
            section?.Optional("publicMetrics")?.AsBoolean() ?? false);
    });

    /// <summary>The configured certificate, or else one from our own authority for every name that the console is known by.</summary>
    public Signer HttpsIdentity(Installation central, IEnumerable<string> urlHosts)
    {
        if (Certificate is not null)
        {
            return KeyFiles.ReadSigner(Certificate, Key, Password);
        }

        var evident = urlHosts.Append(Dns.GetHostName()).Where(host => host is not ("0.0.0.0" or "::") && Uri.CheckHostName(host) != UriHostNameType.Unknown);
        return CertificateAuthority.Of(central).TlsServer([.. Hosts.Concat(evident).Concat(["localhost", "127.0.0.1", "::1"]).Distinct()]);
    }
}
