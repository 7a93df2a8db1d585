using Cogeneration.Core.Yaml;

namespace Cogeneration.Operations.Alerts;

/// <summary>A web address in central.yaml to which secrets or commercial data are sent.</summary>
public static class SafeAddress
{
    /// <summary>HTTPS, or plain HTTP on loopback. Anything else adds a fault.</summary>
    public static Uri? Read(YamlValue? value)
    {
        if (Uri.TryCreate(value?.Scalar, UriKind.Absolute, out var address)
            && (address.Scheme == Uri.UriSchemeHttps || (address.Scheme == Uri.UriSchemeHttp && address.IsLoopback)))
        {
            return address;
        }

        value?.Refuse("expected an address that begins with https://. Plain http:// is taken only on loopback.");
        return null;
    }
}
