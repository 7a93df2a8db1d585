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
        root.Add(SetupCommands.Init(around));
        root.Add(SetupCommands.Enrol(around));
        root.Add(SealCommand.Create(around));
        root.Add(SetupCommands.Run(around));
        root.Add(RecordCommands.Status(around));
        root.Add(RecordCommands.Hours(around));
        root.Add(RecordCommands.Readings(around));
        root.Add(RecordCommands.Events(around));
        root.Add(CourierCommands.Export(around));
        root.Add(CourierCommands.Import(around));
        root.Add(CourierCommands.Resend(around));
        root.Add(BackupCommands.Backup(around));
        root.Add(BackupCommands.Restore(around));
        root.Add(ReplayCommand.Create(around));
        root.Add(CheckCommand.Create(around));
        root.Add(ScanCommand.Create(around));
        root.Add(ReadCommand.Create(around));
        root.Add(ProfilesCommand.Create(around));
        root.Add(ProfilesCommand.CreateSchema(around));
        return CommandRunner.RunAsync(root, args, around, stop);
    }
}
