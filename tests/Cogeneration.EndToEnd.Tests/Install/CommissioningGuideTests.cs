using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Cogeneration.EndToEnd.Tests.Install;

public class CommissioningGuideTests
{
    /// <summary>The guide's own commands, on free ports, up to the step that waits for the wall clock to pass a full hour.</summary>
    [Fact]
    public async Task The_guide_leads_from_meters_to_a_seal_that_central_has_accepted()
    {
        Peer.Program("socat", "socat");
        using var temp = new TempFolder();
        var guide = File.ReadAllText(Repository.PathOf("docs", "commissioning.md"));
        var steps = Regex.Matches(guide[..guide.IndexOf("## 9.", StringComparison.Ordinal)], "```sh\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value);
        var script = new[] { "15080", "18883", "18471" }.Aggregate(string.Concat(steps), (text, port) => text.Replace(port, $"{Peer.FreePort()}"));
        var start = new ProcessStartInfo("bash", ["-ec", $"trap 'kill $(jobs -p); wait' EXIT\n{script}"]) { WorkingDirectory = temp.Root };
        var programs = new[] { "cogen-edge", "cogen-sim", "cogen-central", "cogen-inspect" }.Select(name => Path.GetDirectoryName(Repository.BuiltProgram(name)));
        start.Environment["PATH"] = string.Join(':', programs.Append(start.Environment["PATH"]));
        using var shell = new ChildProcess(start);

        var outcome = await shell.Finish(TimeSpan.FromMinutes(6));

        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Contains("Every meter answers", outcome.Out);
        Assert.Contains("the meter reports a converter alarm", outcome.Out);
        Assert.Matches("Seal .*Example Inspectors Ltd, in force", outcome.Out);
    }
}
