using System.CommandLine;
using Cogeneration.Simulator.Commands;
using Cogeneration.Terminal;

namespace Cogeneration.Simulator;

/// <summary>The commands of <c>cogen-sim</c>.</summary>
public static class SimulatorProgram
{
    public static Task<int> RunAsync(string[] args, Surroundings around, CancellationToken stop = default)
    {
        var root = new RootCommand("A CHP plant's meters over Modbus, with faults on demand.");
        var flags = new PlantFlags(root);
        ServeCommand.AttachTo(root, flags, around);
        root.Subcommands.Add(DescribeCommands.Yaml(flags, around));
        root.Subcommands.Add(DescribeCommands.Truth(flags, around));
        return CommandRunner.RunAsync(root, args, around, stop);
    }
}
