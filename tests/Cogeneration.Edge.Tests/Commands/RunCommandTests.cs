using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Status;
using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Events;
using Cogeneration.Polling;
using Cogeneration.Simulator;

namespace Cogeneration.Edge.Tests.Commands;

public class RunCommandTests
{
    [Fact]
    public async Task The_real_process_polls_serves_its_status_takes_up_a_seal_feeds_the_watchdog_and_stops_cleanly()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It speaks to systemd and is stopped by a signal.");
        var (clock, brokerPort, statusPort) = (TimeProvider.System, Peer.FreePort(), Peer.FreePort());
        using var sim = new SimulatedPlant(PlantModel.GasEngine(1), clock);
        using var broker = new TestBroker(brokerPort);
        using var rig = new EdgeRig(sim.PlantYaml(EdgeRig.Unit, sim.ServeTcp()), SystemClock.Instance.GetCurrentInstant(), seal: false);
        await File.WriteAllTextAsync(rig.Folder.SettingsPath, $"central: 127.0.0.1:{brokerPort}\nstatusPort: {statusPort}\ncommitEvery: 1s\n");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(rig.Temp.PathOf("notify")));
        var notices = new ConcurrentQueue<string>();
        bool Notified(string notice)
        {
            for (var bytes = new byte[256]; systemd.Available > 0;)
            {
                notices.Enqueue(Encoding.ASCII.GetString(bytes, 0, systemd.Receive(bytes)));
            }

            return notices.Contains(notice);
        }

        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "cogen-edge.dll"), "run", "--data", rig.Folder.Root]);
        start.Environment["NOTIFY_SOCKET"] = rig.Temp.PathOf("notify");
        using var edge = new ChildProcess(start);
        await Eventually.True(() => (Notified("READY=1") && Notified("WATCHDOG=1")) || edge.HasExited);
        await Eventually.True(() => Notified("READY=1") && EdgeStatus.Read(rig.Folder.Root, clock).LastReadingAt is not null, edge.Error);

        Assert.Equal(0, (await EdgeRig.Run(clock, "seal", "request", "--out", rig.Temp.PathOf("request.xml"), "--data", rig.Folder.Root)).ExitCode);
        var request = SignedDocument.Read<SealRequest>(await File.ReadAllBytesAsync(rig.Temp.PathOf("request.xml")));
        Assert.Contains(request.Content.Serials, meter => meter.Serial is not null);
        var seal = Seal.For(request, request.Content.SignedAt, TestParties.Always, ["A-1"]).Sign(TestParties.Body);
        Assert.Equal(0, (await EdgeRig.Run(clock, "seal", "install", rig.Temp.Write("seal.xml", seal.Bytes), "--data", rig.Folder.Root)).ExitCode);
        await Eventually.True(() => Notified("READY=1") && edge.Error.Contains($"from seal {seal.Hash}", StringComparison.Ordinal)
            && broker.On(Topics.ToCentral(EdgeRig.Unit)).Count > 0);

        using var http = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{statusPort}") };
        Assert.Equal("ok\n", await http.GetStringAsync("/healthz"));
        Assert.Contains("cogen_edge_sealed 1\n", await http.GetStringAsync("/metrics"), StringComparison.Ordinal);
        Assert.Contains("Example Certification S.A., in force", await http.GetStringAsync("/"), StringComparison.Ordinal);

        await ChildProcess.Run("sh", "-c", $"kill -TERM {edge.Id}");
        await Eventually.True(() => Notified("STOPPING=1") && edge.HasExited);
        Assert.Equal(0, (await edge.Finish()).ExitCode);
        Assert.Contains("started: Software", edge.Error, StringComparison.Ordinal);
        Assert.Equal(EventKinds.Stopped, rig.Audit().Events[^1].Kind);
    }

    [Fact]
    public async Task The_status_pages_are_read_only_for_this_machine_and_show_text_as_text()
    {
        var port = Peer.FreePort();
        var status = new EdgeStatus("CHP-01", "1.0.0", EdgeRig.Start, Running: true)
        {
            Heartbeat = new Heartbeat(EdgeRig.Start, [new MeterState("a\"b", Serial: "<script>")], 0, 0, null, DiskFault: "full", null),
        };
        using var stop = new CancellationTokenSource();
        using var server = new StatusServer(port, () => status);
        var serving = server.Start(stop.Token);
        using var http = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{port}") };
        Assert.Contains("<td>&lt;script&gt;</td>", await http.GetStringAsync("/"), StringComparison.Ordinal);
        Assert.Contains("cogen_edge_meter_up{meter=\"a\\\"b\"} 1", await http.GetStringAsync("/metrics"), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await http.GetAsync("/healthz")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await http.GetAsync("/edge.key")).StatusCode);
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await http.DeleteAsync("/")).StatusCode);
        http.DefaultRequestHeaders.Host = "elsewhere.example";
        Assert.Equal(HttpStatusCode.Forbidden, (await http.GetAsync("/")).StatusCode);
        await stop.CancelAsync();
        await serving;
    }
}
