using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Registry;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Central.Tests;

public class DeclarationsCommandTests
{
    [Fact]
    public async Task A_day_is_declared_amended_decided_and_exported_by_file()
    {
        using var temp = new TempFolder();
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 3, 27, 12, 0, 0, TimeSpan.Zero));
        using (var central = Installation.Create(temp.PathOf("central"), clock))
        {
            RegistryFile.Enter(central, Actor.Central, [.. RegistryFile.ExampleNames.Select(RegistryFile.Example)]);
        }

        Task<Outcome> Run(params string[] args) => CentralCli.Run(clock, [.. args, "--data", temp.PathOf("central"), "--as", "clerk"]);
        Assert.Contains("no gate times are set", (await Run("declarations", "template", "CHP-01", "2026-03-29")).Error);
        await Run("gates", "set", Repository.PathOf("docs", "examples", "gates.yaml"));
        Assert.Contains("D-1 10:30", (await Run("gates", "list")).Out);
        Assert.Contains("2026-03-28 01:00 +02:00", (await Run("gates", "deadlines", "2026-03-29")).Out);

        var full = (await Run("declarations", "template", "CHP-01", "2026-03-29")).Out;
        Assert.Contains("1, accepted", (await Run("declarations", "submit", "CHP-01", temp.Write("day.csv", full))).Out);

        string[] amend = ["declarations", "submit", "CHP-01", temp.Write("less.csv", full.Replace("31.500", "20"))];
        Assert.Contains("needs evidence", (await Run(amend)).Error);
        Assert.Contains("2, pending", (await Run([.. amend, "--evidence", "Boiler trip", "--non-availability", "NA-7", "--attach", temp.Write("log.txt", "tripped")])).Out);
        Assert.Contains("day-ahead", (await Run("declarations", "pending")).Out);
        await Run("declarations", "show", "2", "--save-attachment", temp.PathOf("saved.txt"));
        Assert.Equal("tripped", File.ReadAllText(temp.PathOf("saved.txt")));
        Assert.Equal(2, (await Run("declarations", "reject", "2")).ExitCode);
        Assert.Contains("2, accepted", (await Run("declarations", "accept", "2")).Out);

        var export = (await Run("declarations", "export", "2026-03-29")).Out.TrimEnd().Split('\n');
        Assert.Equal((93, "CHP-01,2026-03-29T01:00:00+02:00,15,20,2,day-ahead"), (export.Length, export[1]));
        Assert.Contains("1840.000", (await Run("declarations", "list", "2026-03-29")).Out);
        Assert.Matches(@"CHP-01 +1 +1 +1 +1 +0", (await Run("declarations", "amendments", "2026-03-01", "2026-03-31")).Out);
        Assert.Contains("Provisional", (await Run("forecast", "CHP-02")).Out);
    }
}
