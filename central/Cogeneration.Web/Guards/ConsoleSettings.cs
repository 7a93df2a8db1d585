using System.Net;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Web.Guards;

/// <summary>The <c>console</c> section of central.yaml.</summary>
/// <param name="Proxies">Reverse proxies whose word is taken for the client's address and for HTTPS.</param>
sealed record ConsoleSettings(int MaxUploadMb, int RequestsPerMinute, int SignInsPerMinute, IReadOnlyList<IPAddress> Proxies, OpenIdSettings? OpenId)
{
    public int MaxUploadBytes => MaxUploadMb << 20;

    public static ConsoleSettings Read(YamlMap? map) => new(
        map?.Optional("maxUploadMb")?.AsInteger(1, 256) ?? 64,
        map?.Optional("requestsPerMinute")?.AsInteger(1, 1_000_000) ?? 1200,
        map?.Optional("signInsPerMinute")?.AsInteger(1, 10_000) ?? 20,
        [.. (map?.Optional("proxies")?.AsList() ?? []).Select(Address).OfType<IPAddress>()],
        map?.Optional("openIdConnect")?.AsMap() is { } provider ? OpenIdSettings.Read(provider) : null);

    static IPAddress? Address(YamlValue value)
    {
        if (!IPAddress.TryParse(value.Scalar, out var address))
        {
            value.Refuse("expected an IP address, such as 127.0.0.1.");
        }

        return address;
    }
}

/// <param name="Claim">The claim of the ID token that an account's external identity must equal.</param>
sealed record OpenIdSettings(Uri Authority, string ClientId, string? ClientSecret, string Claim)
{
    public static OpenIdSettings? Read(YamlMap map)
    {
        var authority = Operations.Alerts.SafeAddress.Read(map.Required("authority"));
        var (id, secret, claim) = (map.Required("clientId")?.AsText(), map.Optional("clientSecret")?.AsText(), map.Optional("claim")?.AsText());
        map.RefuseOtherKeys();
        return authority is null || id is null ? null : new(authority, id, secret, claim ?? "sub");
    }
}
