using System.Diagnostics;
using Cogeneration.Testing;

namespace Cogeneration.Trials.Kills;

/// <summary>A service that is killed and started again.</summary>
/// <param name="writeAheadLog">Its SQLite log, if it has one: a change there shows a commit under way.</param>
sealed class Victim(string name, Func<ChildProcess> start, string? writeAheadLog) : IDisposable
{
    static readonly TimeSpan LongestWatch = TimeSpan.FromSeconds(5);

    ChildProcess process = start();

    /// <summary>Waits until it has said that it is at work.</summary>
    public Task UpAsync() => Eventually.True(() => process.HasExited || (process.Out + process.Error).Length > 0, $"{name} starts");

    /// <summary>One kill in four comes at any moment, start-up included. The others wait for the process to be at work, and where possible for it to write.</summary>
    public async Task KillAsync(Random random, TrialResult result)
    {
        var aimed = random.Next(4) > 0;
        await (aimed ? UpAsync() : Task.CompletedTask);
        await Task.Delay(random.Next(1500));
        var writing = aimed && writeAheadLog is not null && await Task.Run(AwaitWrite);
        result.Expect(!process.HasExited, $"{name} ended by itself: {process.Error}");
        process.Dispose();
        result.Count($"kills of {name}{(writing ? ", as its log was being written" : "")}");
        process = start();
    }

    public void Dispose() => process.Dispose();

    bool AwaitWrite()
    {
        var (before, watch) = (File.GetLastWriteTimeUtc(writeAheadLog!), Stopwatch.StartNew());
        return SpinWait.SpinUntil(() => File.GetLastWriteTimeUtc(writeAheadLog!) != before || watch.Elapsed > LongestWatch, LongestWatch * 2) && watch.Elapsed <= LongestWatch;
    }
}
