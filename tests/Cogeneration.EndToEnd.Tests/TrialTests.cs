using Cogeneration.Trials.Kills;
using Cogeneration.Trials.Simulation;

namespace Cogeneration.EndToEnd.Tests;

/// <summary>The short form of the trials. docs/fault-trials.md has the long one.</summary>
public class TrialTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Under_seeded_faults_each_file_arrives_once_and_only_flagged_hours_differ(int seed)
    {
        using var folder = new TempFolder();
        var result = SeededTrial.Run(seed, folder.Root);

        Assert.Empty(result.Breaches);
        Assert.NotEqual(0, result.Counts["hours reliable"]);
    }

    [Fact]
    public void A_seed_replays_the_same_faults_and_outcome()
    {
        static string Play()
        {
            using var folder = new TempFolder();
            using var trace = new StringWriter();
            var result = SeededTrial.Run(9, folder.Root, trace);
            return $"{trace}{result}";
        }

        Assert.Equal(Play(), Play());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Killed_processes_lose_and_double_no_file_or_statement(bool twoCentralsOnPostgresAndMosquitto) =>
        Assert.Empty((await KillTrial.RunAsync(seed: 1, kills: 6, twoCentralsOnPostgresAndMosquitto)).Breaches);
}
