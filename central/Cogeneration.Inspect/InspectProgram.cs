using System.CommandLine;
using Cogeneration.Inspect.Commands;
using Cogeneration.Terminal;

namespace Cogeneration.Inspect;

/// <summary>The commands of <c>cogen-inspect</c>.</summary>
public static class InspectProgram
{
    public static Task<int> RunAsync(string[] args, Surroundings around, CancellationToken stop = default)
    {
        var root = new RootCommand("Seals a plant's configuration and verifies evidence offline.")
        {
            KeygenCommand.Create(around),
            ReviewCommand.Create(around),
            SealCommand.Create(around),
            ShowCommand.Create(around),
            VerifyCommand.Create(around),
            ReportCommand.Create(around),
        };
        return CommandRunner.RunAsync(root, args, around, stop);
    }
}
