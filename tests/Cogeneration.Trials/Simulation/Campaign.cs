using Cogeneration.Terminal;
using Cogeneration.Testing;

namespace Cogeneration.Trials.Simulation;

/// <summary>Many seeds, on every core.</summary>
static class Campaign
{
    public static int Run(int firstSeed, int count, string? keepIn, TextWriter output)
    {
        var total = new TrialResult();
        var cores = new ParallelOptions { MaxDegreeOfParallelism = keepIn is null ? Environment.ProcessorCount : 1 };
        Parallel.For(firstSeed, firstSeed + count, cores, seed =>
        {
            var result = One(seed, keepIn, output);
            lock (total)
            {
                total.Count("seeds");
                result.Counts.ToList().ForEach(counted => total.Count(counted.Key, counted.Value));
                total.Breaches.AddRange(result.Breaches.Take(3).Select(breach => $"seed {seed}: {breach}"));
            }
        });
        output.WriteLine(total);
        return total.Breaches.Count == 0 ? ExitCode.Done : ExitCode.Refused;
    }

    static TrialResult One(int seed, string? keepIn, TextWriter output)
    {
        using var folder = new TempFolder();
        try
        {
            return keepIn is null ? SeededTrial.Run(seed, folder.Root) : SeededTrial.Run(seed, Path.Combine(keepIn, $"seed-{seed}"), output);
        }
        catch (Exception error)
        {
            return new TrialResult { Breaches = { keepIn is null ? $"{error.GetType().Name}: {error.Message}" : error.ToString() } };
        }
    }
}
