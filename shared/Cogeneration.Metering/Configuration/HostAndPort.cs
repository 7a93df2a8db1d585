using System.Globalization;

namespace Cogeneration.Metering.Configuration;

/// <summary><c>meter.local:502</c>, <c>192.168.1.20:502</c> or <c>[fd00::20]:502</c>.</summary>
public readonly record struct HostAndPort(string Host, int Port)
{
    public static bool TryParse(string text, out HostAndPort endpoint)
    {
        endpoint = default;
        var colon = text.LastIndexOf(':');
        if (colon < 1 || !ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port) || port == 0)
        {
            return false;
        }

        var host = text[..colon];
        endpoint = new HostAndPort(host.Trim('[', ']'), port);
        var kind = Uri.CheckHostName(endpoint.Host);
        return kind != UriHostNameType.Unknown && (kind == UriHostNameType.IPv6) == host.StartsWith('[');
    }

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{(Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]" : Host)}:{Port}");
}
