namespace Cogeneration.Benchmarks;

/// <summary>Measures our work beside a peer's, in one run on one machine.</summary>
interface IBenchmark
{
    /// <summary>The word that selects it on the command line.</summary>
    string Name { get; }

    Task<IReadOnlyList<Comparison>> RunAsync(BenchmarkRun run);
}

/// <param name="Quick">A tiny size, only to see that the benchmark works.</param>
/// <param name="Log">For progress and detail.</param>
sealed record BenchmarkRun(bool Quick, TextWriter Log);

/// <summary>A row of the results. Figures carry their units; a peer or ratio that does not apply is empty.</summary>
sealed record Comparison(string Work, string Ours, string Peer, string Ratio, string Target, bool Met);
