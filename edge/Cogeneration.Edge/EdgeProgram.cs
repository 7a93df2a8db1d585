using System.CommandLine;
using Cogeneration.Edge.Commands;
using Cogeneration.Terminal;

namespace Cogeneration.Edge;

/// <summary>The commands of <c>cogen-edge</c>.</summary>
public static class EdgeProgram
{
    public static Task<int> RunAsync(string[] args, Surroundings around, CancellationToken stop = default)
    {
        var root = new RootCommand("Polls a CHP plant's meters, closes hours, and delivers signed files.");
        root.Add(CheckCommand.Create(around));
        root.Add(ScanCommand.Create(around));
        root.Add(ReadCommand.Create(around));
        root.Add(ProfilesCommand.Create(around));
        root.Add(ProfilesCommand.CreateSchema(around));
        return CommandRunner.RunAsync(root, args, around, stop);
    }
}
