using Cogeneration.Terminal;

namespace Cogeneration.Central.Tests;

/// <summary>Runs <c>cogen-central</c> in this process.</summary>
static class CentralCli
{
    public static Task<Outcome> Run(params string[] args) => Run(TimeProvider.System, args);

    public static async Task<Outcome> Run(TimeProvider clock, params string[] args)
    {
        using StringWriter output = new(), error = new();
        var exitCode = await CentralProgram.RunAsync(args, new Surroundings(output, error, clock));
        return new Outcome(exitCode, output.ToString(), error.ToString());
    }
}
