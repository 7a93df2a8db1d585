using System.Globalization;
using System.Net;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Operations.Broker;

/// <summary>The <c>broker</c> section of central.yaml.</summary>
public sealed record BrokerSettings
{
    public const int DefaultPort = 8883;
    public const int MaxNode = 8;

    /// <summary>Where the embedded broker listens. Port 0 takes a free one.</summary>
    public IPEndPoint Listen { get; init; } = new(IPAddress.Loopback, DefaultPort);

    /// <summary>A broker to use instead of the embedded one.</summary>
    public DnsEndPoint? External { get; init; }

    /// <summary>Tells apart the central processes that share an external broker.</summary>
    public int Node { get; init; } = 1;

    /// <summary>Where edges reach the broker, as <c>host:port</c>. Enrolment answers carry it.</summary>
    public string? PublicAddress { get; init; }

    public static BrokerSettings Of(Installation central) => central.Settings("broker", section =>
    {
        var defaults = new BrokerSettings();
        var (listen, external) = (section?.Optional("listen"), section?.Optional("external"));
        if (listen is not null && external is not null)
        {
            listen.Refuse("'listen' is for the embedded broker, and 'external' replaces it. Keep one.");
        }

        return new BrokerSettings
        {
            Listen = Read(listen, ParseListen, "an address and a port, such as 0.0.0.0:8883") ?? defaults.Listen,
            External = Read(external, ParseHost, "a host and a port, such as broker.example.org:8883"),
            Node = section?.Optional("node")?.AsInteger(1, MaxNode) ?? defaults.Node,
            PublicAddress = Read(section?.Optional("publicAddress"), text => ParseHost(text) is null ? null : text, "a host and a port, such as central.example.org:8883"),
        };
    });

    /// <summary>Null unless the text is an IP address, or <c>localhost</c>, with a port.</summary>
    public static IPEndPoint? ParseListen(string text) =>
        Split(text) is var (host, port) && IPAddress.TryParse(host == "localhost" ? "127.0.0.1" : host, out var address) ? new IPEndPoint(address, port) : null;

    static DnsEndPoint? ParseHost(string text) =>
        Split(text) is (var host, > 0 and var port) && text.Length <= 200 && Uri.CheckHostName(host) != UriHostNameType.Unknown ? new DnsEndPoint(host, port) : null;

    static (string Host, int Port)? Split(string text) =>
        text.LastIndexOf(':') is > 0 and var colon && ushort.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            ? (text[..colon].Trim('[', ']'), port)
            : null;

    static T? Read<T>(YamlValue? value, Func<string, T?> parse, string expected)
        where T : class
    {
        var text = value?.AsText();
        var parsed = text is null ? null : parse(text);
        if (text is not null && parsed is null)
        {
            value!.Refuse($"expected {expected}, found '{text}'.");
        }

        return parsed;
    }
}
