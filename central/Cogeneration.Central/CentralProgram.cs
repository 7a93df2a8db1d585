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
        root.Add(ForecastCommand.Create(around));
        root.Add(DeclarationsCommand.Create(around));
        root.Add(GatesCommand.Create(around));
        root.Add(AuditCommand.Create(around));
        return CommandRunner.RunAsync(root, args, around, stop);
    }
}
