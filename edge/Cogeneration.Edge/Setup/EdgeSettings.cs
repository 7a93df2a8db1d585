using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Yaml;
using Cogeneration.EdgeStore;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Edge.Setup;

/// <summary>edge.yaml: the settings that lie outside the seal, because they cannot change an hour.</summary>
public sealed record EdgeSettings
{
    internal const string Template = """
        # Settings outside the seal. They take effect when the edge starts. The values shown are the defaults.

        # Central's broker. Without this line, the address that came with the enrolment; 'none' for a plant with no link.
        # central: broker.example.org:8883

        keepReadings: 400d
        commitEvery: 1m

        # The status page, /healthz and /metrics, on 127.0.0.1 only. 0 turns them off.
        statusPort: 8471

        # debug, information, warning or error
        logLevel: information

        """;

    /// <summary><c>host:port</c>, <c>none</c>, or null for the address in the enrolment.</summary>
    public string? Central { get; init; }

    public Duration KeepReadings { get; init; } = Duration.FromDays(400);

    /// <summary>A power cut loses at most this much of the readings. The edge never waits longer than a quarter of <c>maxGap</c>.</summary>
    public Duration CommitEvery { get; init; } = Duration.FromMinutes(1);

    public int StatusPort { get; init; } = 8471;

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    public static EdgeSettings Load(EdgeFolder folder)
    {
        var defaults = new EdgeSettings();
        if (!File.Exists(folder.SettingsPath) || InputFile.Load(folder.SettingsPath, YamlFile.MaxBytes) is var file && IsOnlyComments(file))
        {
            return defaults;
        }

        var faults = new FaultList();
        var map = YamlFile.Read(file, faults);
        var central = map.Optional("central");
        if (central?.AsText() is { } address && !address.Equals("none", StringComparison.OrdinalIgnoreCase) && BrokerAddress.Parse(address) is null)
        {
            central.Refuse($"'{address}' is not an address. Write host:port, or none.");
        }

        var settings = new EdgeSettings
        {
            Central = central?.Scalar,
            KeepReadings = AtLeast(map.Optional("keepReadings"), Duration.FromDays(1), "1d") ?? defaults.KeepReadings,
            CommitEvery = AtLeast(map.Optional("commitEvery"), Duration.FromSeconds(1), "1s") ?? defaults.CommitEvery,
            StatusPort = map.Optional("statusPort")?.AsInteger(0, 65535) ?? defaults.StatusPort,
            LogLevel = map.Optional("logLevel")?.AsWord<LogLevel>() ?? defaults.LogLevel,
        };
        map.RefuseOtherKeys();
        faults.ThrowIfAny();
        return settings;
    }

    /// <summary>Null for a plant with no link.</summary>
    internal BrokerAddress? Broker(Credentials? credentials) => BrokerAddress.Parse(Central ?? credentials?.Broker);

    static bool IsOnlyComments(InputFile file) => SavedText.Decode(file).Split('\n', '\r').All(line => line.Trim() is "" or ['#', ..]);

    static Duration? AtLeast(YamlValue? value, Duration least, string written)
    {
        var duration = value?.AsDuration();
        if (duration < least)
        {
            value!.Refuse($"it must be at least {written}.");
        }

        return duration;
    }
}

sealed record BrokerAddress(string Host, int Port)
{
    public static BrokerAddress? Parse(string? text) =>
        Uri.TryCreate($"mqtts://{text}", UriKind.Absolute, out var uri) && uri is { Port: > 0, UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? new BrokerAddress(uri.IdnHost, uri.Port)
            : null;

    public override string ToString() => Host.Contains(':', StringComparison.Ordinal) ? $"[{Host}]:{Port}" : $"{Host}:{Port}";
}
