using Cogeneration.Benchmarks;
using Cogeneration.Terminal;

var all = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
var names = args.Where(arg => arg != "--quick").ToList();
if (names.Except(all.Select(benchmark => benchmark.Name)).Any())
{
    Console.Error.WriteLine($"Usage: cogen-benchmarks [--quick] [NAME...]\nNames: {string.Join(", ", all.Select(benchmark => benchmark.Name))}");
    return ExitCode.WrongUsage;
}

var run = new BenchmarkRun(args.Contains("--quick"), Console.Error);
var results = new List<Comparison>();
foreach (var benchmark in all.Where(benchmark => names.Count == 0 || names.Contains(benchmark.Name)))
{
    run.Log.WriteLine($"Running {benchmark.Name}");
    results.AddRange(await benchmark.RunAsync(run));
}

Console.WriteLine("| Work | Ours | Peer | Ratio | Target | Result |\n|---|---|---|---|---|---|");
foreach (var row in results)
{
    Console.WriteLine($"| {row.Work} | {row.Ours} | {row.Peer} | {row.Ratio} | {row.Target} | {(row.Met ? "met" : "**missed**")} |");
}

return results.TrueForAll(row => row.Met) ? ExitCode.Done : ExitCode.Refused;
