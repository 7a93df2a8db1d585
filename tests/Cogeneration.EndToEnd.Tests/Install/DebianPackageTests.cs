using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Cogeneration.EndToEnd.Tests.Install;

/// <summary>One package stands for all, since each takes a full build. dpkg installs it under a root of its own, outside the checkout.</summary>
public class DebianPackageTests
{
    [Fact]
    public async Task The_edge_installs_runs_its_main_job_and_leaves_its_data_when_purged()
    {
        Peer.Require(System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier.EndsWith("-x64", StringComparison.Ordinal), "dpkg on amd64");
        var (fakeroot, dpkg) = (Peer.Program("fakeroot", "fakeroot"), Peer.Program("dpkg", "dpkg"));
        Peer.Program("systemd-sysusers", "systemd");
        using var temp = new TempFolder();
        var root = temp.PathOf("root");
        temp.Write("root/var/lib/dpkg/status", "");
        temp.Write("root/etc/passwd", "");
        Task<string> Dpkg(params string[] action) =>
            Run(fakeroot, [dpkg, $"--root={root}", $"--log={temp.PathOf("dpkg.log")}", "--force-script-chrootless", "--force-depends", "--force-bad-path", .. action]);

        await Dpkg("--install", (await Run(Repository.PathOf("deploy", "package"), temp.PathOf("out"), "edge-amd64")).Trim());

        Assert.Matches("(?m)^dialout:.*cogen-edge$", File.ReadAllText(temp.PathOf("root/etc/group")));
        Assert.True(File.Exists(temp.PathOf("root/usr/lib/cogen-edge/libcoreclr.so")), "It must bring its own runtime.");
        await RunMainJob(temp, temp.PathOf("root/usr/bin/cogen-edge"), temp.PathOf("root/usr/bin/cogen-sim"), temp.PathOf("root/var/lib/cogen-edge"));

        await Dpkg("--purge", "cogen-edge");
        Assert.False(Directory.Exists(temp.PathOf("root/usr/lib/cogen-edge")));
        Assert.True(File.Exists(temp.PathOf("root/var/lib/cogen-edge/edge.key")) && File.Exists(temp.PathOf("root/var/lib/cogen-edge/edge.db")));
    }

    [Theory]
    [InlineData("cogen-edge")]
    [InlineData("cogen-central")]
    public async Task Systemd_finds_nothing_wrong_with_a_unit_and_rates_it_well_confined(string name)
    {
        var analyze = Peer.Program("systemd-analyze", "systemd");
        using var temp = new TempFolder();

        // It checks that the program exists, so one that does takes its place.
        var shipped = File.ReadAllText(Repository.PathOf("deploy", "systemd", $"{name}.service"));
        Assert.Contains($"ExecStart=/usr/lib/{name}/{name} ", shipped);
        var unit = temp.Write($"{name}.service", shipped.Replace($"/usr/lib/{name}/{name}", "/bin/true"));
        Assert.Equal(new Outcome(0, "", ""), await ChildProcess.Run(analyze, "verify", "--man=no", unit));
        await Run(analyze, "security", "--offline=true", "--threshold=25", unit);
    }

    static async Task RunMainJob(TempFolder temp, string edge, string simulator, string data)
    {
        Assert.True(Directory.Exists(data), "Installing must make the data folder.");
        using var meters = ChildProcess.Start(simulator, "--tcp", "0", "--no-outage");
        await Eventually.True(() => meters.Out.Contains("Modbus TCP", StringComparison.Ordinal));
        var plant = await Run(simulator, "yaml", "--tcp", Regex.Match(meters.Out, @"127\.0\.0\.1:(\d+)").Groups[1].Value);
        await Run(edge, "init", "--unit", "CHP-01", "--data", data);
        File.WriteAllText(Path.Combine(data, "plant.yaml"), plant.Replace("poll: 60s", "poll: 1s").Replace("timeout: 1s", "timeout: 30s"));
        File.WriteAllText(Path.Combine(data, "edge.yaml"), "central: none\nstatusPort: 0\ncommitEvery: 1s\n");
        Assert.All(JsonSerializer.Deserialize<Dictionary<string, decimal?>>(await Run(edge, "read", Path.Combine(data, "plant.yaml"), "--json"))!.Values, value => Assert.True(value > 0));

        using (ChildProcess.Start(edge, "run", "--data", data))
        {
            await Eventually.True(async () => Regex.IsMatch((await ChildProcess.Run(edge, "readings", "--data", data)).Out, @",gen_kwh,[\d.]+,good"));
        }

        var scenario = temp.Copy(Repository.Case("metering", "clean"), "case");
        var expected = File.ReadAllLines(Path.Combine(scenario, "expected.csv"))[1].Split(',');
        var hours = await Run(edge, "replay", Path.Combine(scenario, "plant.yaml"), Path.Combine(scenario, "readings.csv"), "--from", expected[0], "--to", "2026-03-11T00:00:00Z");
        Assert.Contains(string.Join(',', expected[..5]), hours);
    }

    static async Task<string> Run(string program, params string[] args)
    {
        using var child = new ChildProcess(new ProcessStartInfo(program, args) { WorkingDirectory = Path.GetTempPath() });
        var outcome = await child.Finish(TimeSpan.FromMinutes(12));
        Assert.True(outcome.ExitCode == 0, $"{program} ended with {outcome.ExitCode}: {outcome.Out}{outcome.Error}");
        return outcome.Out;
    }
}
