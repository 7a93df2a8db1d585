using System.Net;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Core.Faults;
using Cogeneration.Operations;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Broker;
using Cogeneration.Terminal;
using Cogeneration.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Central.Hosting;

/// <summary>A running central: broker, intake, console and API. It takes no signals and reads no environment, so several can run in one process.</summary>
public sealed class CentralHost : IAsyncDisposable
{
    readonly WebApplication app;

    CentralHost(WebApplication app, PlantLink link) => (this.app, Link) = (app, link);

    public PlantLink Link { get; }

    /// <summary>With the ports that were really taken.</summary>
    public IReadOnlyList<string> Urls => [.. app.Urls];

    /// <summary>The installation stays the caller's, to dispose after the host.</summary>
    public static async Task<CentralHost> StartAsync(Installation central, ServeOptions options)
    {
        var addresses = ParseUrls(options.Urls);
        var settings = ServeSettings.Of(central);
        foreach (var path in CertificateAuthority.Check(central))
        {
            options.Log.WriteLine($"warning: {path} can be read by others than its owner. Run: chmod 600 {path}");
        }

        var app = Build(central, options, settings, addresses);
        PlantLink? link = null;
        try
        {
            link = await PlantLink.StartAsync(central, options.Broker ?? BrokerSettings.Of(central), app.Logger);
            app.Use(new Health(central, link, settings.PublicMetrics).AnswerAsync);
            app.UseConsole();
            await app.StartAsync();
            return new CentralHost(app, link);
        }
        catch (Exception error)
        {
            await (link?.DisposeAsync() ?? ValueTask.CompletedTask);
            await app.DisposeAsync();
            if (error is IOException or System.Net.Sockets.SocketException)
            {
                throw new RefusedException("--urls", $"cannot listen on {options.Urls}: {error.GetBaseException().Message}. Choose another address.");
            }

            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await Link.DisposeAsync();
        await app.DisposeAsync();
    }

    static WebApplication Build(Installation central, ServeOptions options, ServeSettings settings, List<BindingAddress> addresses)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(CentralHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.Logging.AddProvider(new LineLog(options.Log, central.Clock)).AddFilter("Microsoft", LogLevel.Warning).AddFilter("System", LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error).AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>().AddRouting().AddConsole(central);
        var identity = addresses.Exists(address => address.Scheme == "https") ? settings.HttpsIdentity(central, addresses.Select(address => address.Host.Trim('[', ']'))) : null;
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().UseUrls([.. addresses.Select(address => address.ToString())]).ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.ConfigureHttpsDefaults(https =>
            {
                https.ServerCertificate = identity?.ForTls();
                https.ServerCertificateChain = identity is null ? null : new X509Certificate2Collection(identity.Issuers.Select(issuer => issuer.X509).ToArray());
            });
        });
        options.Services?.Invoke(builder.Services);
        return builder.Build();
    }

    // Kestrel takes any host that it cannot parse, a mistyped one too, to mean every interface.
    static List<BindingAddress> ParseUrls(string urls) => [.. urls.Split(';', StringSplitOptions.TrimEntries).Select(url =>
    {
        try
        {
            var address = BindingAddress.Parse(url);
            if (address is { Scheme: "http" or "https", PathBase: "", Port: >= 0 and <= ushort.MaxValue }
                && (address.Host is "localhost" or "*" or "+" || IPAddress.TryParse(address.Host, out _)))
            {
                return address is { Host: "localhost", Port: 0 } ? BindingAddress.Parse($"{address.Scheme}://127.0.0.1:0") : address;
            }
        }
        catch (FormatException)
        {
            // Refused below, as any other.
        }

        throw new RefusedException("--urls", $"cannot listen on '{url}'. Give an IP address or localhost, as in http://127.0.0.1:5080 or https://0.0.0.0:5443.");
    })];

    sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
