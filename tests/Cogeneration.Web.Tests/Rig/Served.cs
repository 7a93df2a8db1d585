using Cogeneration.Central.Hosting;
using Cogeneration.Operations;
using Cogeneration.Operations.Accounts;
using Cogeneration.Operations.Broker;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Web.Tests.Rig;

/// <summary>A new installation behind the host that <c>serve</c> starts, on loopback, on 9 November 2025.</summary>
sealed class Served : IAsyncDisposable
{
    public const string Password = "correct horse battery";
    public const string NoRateLimits = "console: { requestsPerMinute: 1000000, signInsPerMinute: 10000 }";

    /// <summary>A hash names its own number of rounds, so these accounts sign in by the real form at no cost. Passwords that tests set get the full number.</summary>
    static readonly string QuickHash = new PasswordHasher<string>(Options.Create(new PasswordHasherOptions { IterationCount = 1 })).HashPassword("", Password);

    readonly List<IDisposable> owned = [];
    readonly StringWriter log = new();
    CentralHost? host;
    IServiceProvider services = null!;

    public Served(string settings = NoRateLimits)
    {
        Installation.Create(Folder, Clock).Dispose();
        File.AppendAllText(Path.Combine(Folder, Installation.SettingsFile), $"\n{settings}\n");
        Central = Installation.Open(Folder, Clock).WithAuthority();
    }

    public TempFolder Temp { get; } = new();

    public string Folder => Temp.PathOf("central");

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2025, 11, 9, 8, 0, 0, TimeSpan.Zero));

    public Installation Central { get; }

    public string Url => host!.Urls[0];

    public string Log => log.ToString();

    public IEnumerable<RouteEndpoint> Endpoints => services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>();

    public T Service<T>()
        where T : notnull => services.GetRequiredService<T>();

    public async Task<Served> Start(string scheme = "http")
    {
        host = await CentralHost.StartAsync(Central, new ServeOptions
        {
            Urls = $"{scheme}://127.0.0.1:0",
            Broker = BrokerSettings.Of(Central) with { Listen = new IPEndPoint(IPAddress.Loopback, 0) },
            Log = TextWriter.Synchronized(log),
            Services = added => added.AddHostedService(provider => new Witness(services = provider)),
        });
        return this;
    }

    public Served WithUser(string name, Role role, string? party = null)
    {
        Users.Add(Central, Actor.Central, new Account(name, [role]) { Party = party }, null);
        Central.Database.Write(sql => sql.Execute("UPDATE accounts SET password_hash = @QuickHash WHERE name = @name", new { QuickHash, name }));
        return this;
    }

    public Visitor Nobody()
    {
        var visitor = new Visitor(Url, Operations.Authority.CertificateAuthority.Of(Central).Certificate.X509);
        owned.Add(visitor);
        return visitor;
    }

    /// <summary>Signed in by the form, and holding a token for the API.</summary>
    public async Task<Visitor> As(string name)
    {
        var visitor = Nobody();
        Assert.Equal(HttpStatusCode.Found, (await visitor.SignIn(name)).Status);
        visitor.Token = ApiTokens.Create(Central, Actor.Central, name, "tests").Secret;
        return visitor;
    }

    public async ValueTask DisposeAsync()
    {
        owned.ForEach(visitor => visitor.Dispose());
        await (host?.DisposeAsync() ?? ValueTask.CompletedTask);
        Central.Dispose();
        log.Dispose();
        Temp.Dispose();
    }

    /// <summary>Does nothing but make the host hand over its services.</summary>
    sealed record Witness(IServiceProvider Services) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
