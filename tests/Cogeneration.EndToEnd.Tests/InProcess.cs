using Cogeneration.Terminal;

namespace Cogeneration.EndToEnd.Tests;

static class InProcess
{
    /// <summary>Runs a program's command, which must succeed, and returns its standard output.</summary>
    public static async Task<string> Run(Func<string[], Surroundings, CancellationToken, Task<int>> program, params string[] args)
    {
        var (output, error) = (new StringWriter(), new StringWriter());
        Assert.True(await program(args, new Surroundings(output, error, TimeProvider.System), default) == ExitCode.Done, $"{output}{error}");
        return output.ToString();
    }
}
