using System.Net;
using Microsoft.AspNetCore.HttpOverrides;

namespace Cogeneration.Web.Guards;

/// <summary>HTTPS everywhere but on loopback, and the headers that every answer carries.</summary>
static class Transport
{
    public const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static void UseTransportRules(this WebApplication app, ConsoleSettings settings)
    {
        if (settings.Proxies.Count > 0)
        {
            app.UseForwardedHeaders(Behind(settings.Proxies));
        }

        app.Use((context, next) =>
        {
            context.Response.OnStarting(() => AddHeaders(context));
            return context.Request.IsHttps || IsLocal(context.Connection.RemoteIpAddress) || context.Request.Path == "/healthz"
                ? next(context)
                : Problems.Write(context, StatusCodes.Status403Forbidden, [new Fault("", "plain HTTP is served only on loopback. Use HTTPS.")]);
        });
    }

    /// <summary>A Unix socket has no address.</summary>
    static bool IsLocal(IPAddress? client) => client is null || IPAddress.IsLoopback(client);

    static ForwardedHeadersOptions Behind(IEnumerable<IPAddress> proxies)
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto };
        options.KnownIPNetworks.Clear();
        options.KnownProxies.Clear();
        foreach (var proxy in proxies)
        {
            options.KnownProxies.Add(proxy);
        }

        return options;
    }

    static Task AddHeaders(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (headers.CacheControl.Count == 0)
        {
            headers.CacheControl = "no-store";
        }

        // A browser would hold every other program on localhost to it as well.
        if (context.Request.IsHttps && context.Request.Host.Host != "localhost")
        {
            headers.StrictTransportSecurity = "max-age=31536000";
        }

        return Task.CompletedTask;
    }
}
