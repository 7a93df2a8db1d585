using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.RegularExpressions;
using Cogeneration.Central.Hosting;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Broker;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Central.Tests.Delivery;

public sealed class ServeTests : IDisposable
{
    static readonly ServeOptions AnyPorts = new() { Urls = "http://127.0.0.1:0", Broker = new BrokerSettings { Listen = new IPEndPoint(IPAddress.Loopback, 0) } };

    readonly TempFolder temp = new();
    readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });

    [Fact]
    public async Task The_host_takes_in_a_file_and_counts_it_without_naming_the_unit()
    {
        using var central = Installation.Create(temp.Root, TimeProvider.System).WithAuthority();
        var edge = central.SealedPlant();
        await using var host = await CentralHost.StartAsync(central, AnyPorts);
        using var plant = await Connect(central, host.Link.Address!.Port, edge);

        Assert.True((await plant.Deliver(edge.Interim().Bytes)).Accepted);

        var metrics = await http.GetStringAsync($"{host.Urls[0]}/metrics");
        Assert.Contains("cogen_intake_documents_total{outcome=\"accepted\"} 1\n", metrics, StringComparison.Ordinal);
        Assert.Contains("cogen_broker_connections 1\n", metrics, StringComparison.Ordinal);
        Assert.DoesNotContain("CHP-1", metrics, StringComparison.Ordinal);
        Assert.Equal("""{"status":"ok","database":"up","broker":"up"}""", await http.GetStringAsync($"{host.Urls[0]}/healthz"));
    }

    [Fact]
    public async Task An_address_that_is_taken_is_reported()
    {
        using var central = Installation.Create(temp.Root, TimeProvider.System).WithAuthority();
        await using var host = await CentralHost.StartAsync(central, AnyPorts);

        foreach (var clash in new[] { AnyPorts with { Urls = host.Urls[0] }, AnyPorts with { Broker = new BrokerSettings { Listen = host.Link.Address! } } })
        {
            Assert.Contains("cannot listen on", (await Assert.ThrowsAsync<RefusedException>(() => CentralHost.StartAsync(central, clash))).Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task Health_fails_while_the_external_broker_is_down()
    {
        using var central = Installation.Create(temp.Root, TimeProvider.System).WithAuthority();
        await using var host = await CentralHost.StartAsync(central, AnyPorts with { Broker = new BrokerSettings { External = new DnsEndPoint("127.0.0.1", Peer.FreePort()) } });

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await http.GetAsync($"{host.Urls[0]}/healthz")).StatusCode);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Https_uses_the_configured_certificate_or_one_from_our_authority(bool configured)
    {
        Installation.Create(temp.Root, TimeProvider.System).WithAuthority().Dispose();
        KeyFiles.WritePkcs12(temp.PathOf("web.p12"), Issuing.Issue(TestParties.ForeignAuthority, TestKeys.Rsa(3), CertificateRole.Server, "web", TestParties.Always, "127.0.0.1"), "secret");
        await File.AppendAllTextAsync(temp.PathOf(Installation.SettingsFile), configured ? "serve:\n  certificate: web.p12\n  password: secret\n" : "");
        using var central = Installation.Open(temp.Root, TimeProvider.System);
        await using var host = await CentralHost.StartAsync(central, AnyPorts with { Urls = "https://127.0.0.1:0" });
        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        policy.CustomTrustStore.Add((configured ? TestParties.ForeignAuthority.Certificate : CertificateAuthority.Of(central).Certificate).X509);
        using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = policy } });

        Assert.Equal(HttpStatusCode.OK, (await browser.GetAsync($"{host.Urls[0]}/healthz")).StatusCode);
    }

    [Fact]
    public async Task The_real_process_initialises_an_absent_folder_reports_to_systemd_and_ends_on_SIGTERM()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "systemd is for Linux.");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(temp.PathOf("notify")));
        async Task<string> Notice()
        {
            var buffer = new byte[100];
            return Encoding.ASCII.GetString(buffer, 0, await systemd.ReceiveAsync(buffer).WaitAsync(Eventually.Deadline));
        }

        var start = Serve(temp.PathOf("new"), "--broker", "127.0.0.1:0");
        (start.Environment["NOTIFY_SOCKET"], start.Environment["WATCHDOG_USEC"]) = (temp.PathOf("notify"), "1500000");
        using var serve = new ChildProcess(start);

        Assert.Equal(["READY=1", "WATCHDOG=1"], [await Notice(), await Notice()]);
        await Healthy(serve);
        await ChildProcess.Run("sh", "-c", $"kill -TERM {serve.Id}");
        var outcome = await serve.Finish();
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("a new installation was made", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Two_processes_on_one_PostgreSQL_and_one_Mosquitto_share_intake_and_a_kill_loses_and_doubles_nothing()
    {
        using var central = Installation.Create(temp.Root, TimeProvider.System, Postgres.NewDatabase()).WithAuthority();
        var (authority, edge) = (CertificateAuthority.Of(central), central.SealedPlant());
        using var mosquitto = await Mosquitto.Start(authority.Certificate, authority.TlsServer("127.0.0.1"));
        await File.AppendAllTextAsync(temp.PathOf(Installation.SettingsFile), $"broker:\n  external: 127.0.0.1:{mosquitto.Port}\n");
        using ChildProcess first = new(Serve(temp.Root, "--node", "1")), second = new(Serve(temp.Root, "--node", "2"));
        string[] urls = [await Healthy(first), await Healthy(second)];
        using var plant = await Connect(central, mosquitto.Port, edge);
        var files = Enumerable.Range(0, 60).Select(_ => edge.Interim()).ToList();

        // Each copy goes to another process, and both must give the one receipt.
        await Task.WhenAll(files.Take(10).SelectMany(file => new[] { plant.Publish(file.Bytes), plant.Publish(file.Bytes) }));
        await Eventually.True(() => plant.Inbox.Count == 20);
        Assert.Equal(10, plant.Inbox.Select(Convert.ToBase64String).Distinct().Count());
        foreach (var url in urls)
        {
            Assert.Matches("outcome=\"(accepted|repeated)\"} [1-9]", await http.GetStringAsync($"{url}/metrics"));
        }

        await Task.WhenAll(files.Skip(10).Select(file => plant.Publish(file.Bytes)));
        first.Kill();
        await Eventually.True(() => Regex.IsMatch(mosquitto.Log, "(?m)cogen.central.1(,| closed| disconnected)"));
        await Task.WhenAll(files.Select(file => plant.Publish(file.Bytes)));

        var receipts = new Dictionary<string, string>();
        while (receipts.Count < files.Count)
        {
            var receipt = await plant.Next<Receipt>();
            Assert.True(receipt.Content.Accepted && (receipts.TryAdd(receipt.Content.Document, receipt.Hash) || receipts[receipt.Content.Document] == receipt.Hash));
        }

        Assert.Equal(
            files.Select(file => (file.Hash, receipts[file.Hash])),
            PlantRecords.Files(central, Actor.Central, "CHP-1", new Page()).OrderBy(file => file.Sequence).Select(file => (file.Hash, file.Receipt)));
    }

    public void Dispose()
    {
        http.Dispose();
        temp.Dispose();
    }

    static Task<PlantClient> Connect(Installation central, int port, TestEdge edge) => PlantClient.Connect(port, edge.Signer, CertificateAuthority.Of(central).Trust);

    static ProcessStartInfo Serve(string folder, params string[] more) => new(
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(CentralHost).Assembly.Location, "serve", "--data", folder, "--urls", "http://127.0.0.1:0", .. more]);

    async Task<string> Healthy(ChildProcess serve)
    {
        await Eventually.True(() => serve.Out.Contains("Database", StringComparison.Ordinal) || serve.HasExited);
        Assert.False(serve.HasExited, serve.Error);
        var url = Regex.Match(serve.Out, @"http://\S+").Value;
        await Eventually.True(async () => (await http.GetAsync($"{url}/healthz")).IsSuccessStatusCode);
        return url;
    }
}
