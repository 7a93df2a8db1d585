using System.CommandLine;
using Cogeneration.Terminal;

namespace Cogeneration.Simulator;

/// <summary>The commands of <c>cogen-sim</c>.</summary>
public static class SimulatorProgram
{
    public static Task<int> RunAsync(string[] args, Surroundings around, CancellationToken stop = default)
    {
        var root = new RootCommand("A CHP plant's meters over Modbus, with faults on demand.");
        return CommandRunner.RunAsync(root, args, around, stop);
    }
}
