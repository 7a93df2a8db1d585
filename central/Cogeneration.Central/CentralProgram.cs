using System.CommandLine;
using Cogeneration.Central.Commands;
using Cogeneration.Terminal;

namespace Cogeneration.Central;

/// <summary>The commands of <c>cogen-central</c>.</summary>
public static class CentralProgram
{
    public static Task<int> RunAsync(string[] args, Surroundings around, CancellationToken stop = default)
    {
        var root = new RootCommand("Takes in signed plant files and settles CHP electricity.");
        root.Add(InitCommand.Create(around));
        root.Add(ServeCommand.Create(around));
        root.Add(AuthorityCommand.Create(around));
        root.Add(EdgeCommand.Create(around));
        root.Add(SealCommand.Create(around));
        root.Add(ReceiveCommand.Create(around));
        root.Add(ReceiveCommand.Messages(around));
        root.Add(AuthorityCommand.Schema(around));
        root.Add(CalcCommand.Create(around));
        root.Add(PricesCommand.Create(around));
        root.Add(RegistryCommand.Create(around));
        root.Add(ImportCommand.Template(around));
        root.Add(ImportCommand.Create(around));
        root.Add(ImportCommand.Log(around));
        root.Add(StatusCommand.Create(around));
        root.Add(RepairCommands.Check(around));
        root.Add(RepairCommands.Substitute(around));
        root.Add(RunCommand.Create(around));
        root.Add(RunCommand.Log(around));
        root.Add(StatementCommands.Issue(around));
        root.Add(StatementCommands.Log(around));
        root.Add(ObjectionCommand.Create(around));
        root.Add(OutputCommands.Export(around));
        root.Add(OutputCommands.Hourly(around));
        root.Add(OutputCommands.Explain(around));
        root.Add(OutputCommands.Conformance(around));
        root.Add(ForecastCommand.Create(around));
        root.Add(DeclarationsCommand.Create(around));
        root.Add(GatesCommand.Create(around));
        root.Add(EvidenceCommand.Create(around));
        root.Add(UserCommand.Create(around));
        root.Add(TokenCommand.Create(around));
        root.Add(AlertsCommand.Create(around));
        root.Add(AuditCommand.Create(around));
        root.Add(StorageCommands.Backup(around));
        root.Add(StorageCommands.Restore(around));
        root.Add(StorageCommands.Database(around));
        return CommandRunner.RunAsync(root, args, around, stop);
    }
}
