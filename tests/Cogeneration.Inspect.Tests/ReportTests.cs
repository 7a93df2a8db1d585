using System.Text.RegularExpressions;
using Cogeneration.Inspect.Tests.Bundles;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Inspect.Tests;

public sealed partial class ReportTests : IDisposable
{
    const string Markup = "<img src=x onerror=alert(1)></td><script>Ω&amp;</script>";

    readonly Desk desk = new();

    string Report => desk.Temp.PathOf("report.html");

    [Fact]
    public async Task Users_text_stays_text_and_the_page_loads_nothing()
    {
        var run = CaseRun.Engine;
        var seal = Plants.SealOf(run.Edge, change: seal => seal with { Inspector = Markup, Remarks = Markup, PhysicalSeals = [Markup], Software = Markup });
        var hour = run.Inputs.Hours[3];
        var bundle = CaseRun.Signed(run.Inputs, run.Edge, seal) with
        {
            Substitutes = [new(hour.Start, "ec", hour.Find("ec")!.Kwh, 1, SubstituteMethod.Documented, Markup, Markup, "approver")],
            Complete = document => document with { Producer = new Party(Markup), Number = Markup },
        };

        (await Write(bundle.Zip(), "--body", Markup, "--inspector", Markup, "--remarks", Markup)).Ends(0, "Verified");

        var html = await File.ReadAllTextAsync(Report);
        var ours = "html head meta title style body h1 h2 h3 p pre ul li div span section table thead tbody tr th td".Split(' ');
        Assert.Empty(Tags().Matches(html).Select(tag => tag.Groups[1].Value).Except(ours));
        Assert.Equal(12, html.Split("&lt;/td&gt;&lt;script&gt;Ω&amp;amp;").Length - 1);
        Assert.DoesNotMatch(@"url\(|@import|https?://", html);
    }

    [Fact]
    public async Task A_failed_verification_is_reported_with_its_cause_and_the_recomputed_amounts()
    {
        var run = CaseRun.Engine;

        (await Write((run with { Inputs = run.WithMoreElectricity() }).Zip())).Fails();

        var html = await File.ReadAllTextAsync(Report);
        Assert.Contains("<p class=\"verdict failed\">NOT VERIFIED", html);
        Assert.Contains($"and recomputing gives {run.NetEur}.", html);
        Assert.Contains("Recomputed amounts", html);
    }

    [Fact]
    public async Task A_report_never_takes_the_place_of_the_evidence()
    {
        var path = desk.Temp.Write("seal.xml", Papers.Seal.Bytes);

        (await desk.Run("report", path, "--trust", desk.Trust, "--out", path)).Ends(1, "ends in .html");

        Assert.Equal(Papers.Seal.Bytes, await File.ReadAllBytesAsync(path));
    }

    public void Dispose() => desk.Dispose();

    [GeneratedRegex("<([a-zA-Z][a-zA-Z0-9]*)")]
    private static partial Regex Tags();

    Task<Outcome> Write(byte[] bundle, params string[] more) => desk.Run(["report", desk.Temp.Write("evidence.zip", bundle), "--trust", desk.Trust, "--out", Report, .. more]);
}
