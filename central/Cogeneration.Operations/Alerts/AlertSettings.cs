using System.Net;
using Cogeneration.Core.Yaml;
using Cogeneration.Operations.Accounts;

namespace Cogeneration.Operations.Alerts;

/// <summary>The <c>alerts</c> section of central.yaml.</summary>
public sealed class AlertSettings
{
    AlertSettings(YamlMap? map)
    {
        SilentAfter = map?.Optional("silentAfter")?.AsDuration() ?? Duration.FromHours(3);
        ExpiryWarning = map?.Optional("expiryWarning")?.AsDuration() ?? Duration.FromDays(30);
        Email = map?.Optional("email")?.AsMap() is { } email ? EmailSettings.Read(email) : null;
        Webhook = map?.Optional("webhook")?.AsMap() is { } webhook ? WebhookSettings.Read(webhook) : null;
    }

    /// <summary>A plant that has not been heard from for longer is silent.</summary>
    public Duration SilentAfter { get; }

    /// <summary>How long before a seal or a certificate ends it is reported.</summary>
    public Duration ExpiryWarning { get; }

    public bool HasChannel => Email is not null || Webhook is not null;

    internal EmailSettings? Email { get; }

    internal WebhookSettings? Webhook { get; }

    /// <summary>A plant that was never heard from has no link, and is not silent.</summary>
    public bool IsSilent(Instant? lastContact, Instant now) => now - lastContact > SilentAfter;

    public static AlertSettings Of(Installation central) => central.Settings("alerts", map => new AlertSettings(map));
}

enum MailSecurity
{
    Starttls,
    Tls,
    None,
}

sealed record EmailSettings(string Host, int Port, MailSecurity Security, string? User, string? Password, string From, IReadOnlyList<string> To)
{
    public static EmailSettings Read(YamlMap map)
    {
        var host = map.Required("host")?.AsText() ?? "";
        var given = map.Optional("security");
        var security = given?.AsWord<MailSecurity>() ?? MailSecurity.Starttls;
        var settings = new EmailSettings(
            host,
            map.Optional("port")?.AsInteger(1, 65535) ?? security switch { MailSecurity.Starttls => 587, MailSecurity.Tls => 465, _ => 25 },
            security,
            map.Optional("user")?.AsText(),
            map.Optional("password")?.AsText(),
            Address(map.Required("from")),
            map.Optional("to") is not { } to ? [] : to.IsList ? [.. to.AsList()!.Select(Address)] : [Address(to)]);
        var local = host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
        if (security == MailSecurity.None && settings.User is not null && !local)
        {
            given!.Refuse("a password would cross the network in the clear. Use starttls or tls.");
        }

        map.RefuseOtherKeys();
        return settings;
    }

    static string Address(YamlValue? value)
    {
        if (value is not null && !AccountRules.IsEmail(value.Scalar ?? ""))
        {
            value.Refuse("expected one address, such as settlement@example.org.");
        }

        return value?.Scalar ?? "";
    }
}

sealed record WebhookSettings(Uri Url, string? Secret)
{
    public static WebhookSettings? Read(YamlMap map)
    {
        var (url, secret) = (SafeAddress.Read(map.Required("url")), map.Optional("secret")?.AsText());
        map.RefuseOtherKeys();
        return url is null ? null : new(url, secret);
    }
}
