using System.CommandLine;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore.Database;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

/// <summary>The data folder that a command works on.</summary>
sealed class DataOption
{
    const string Variable = "COGEN_DATA";

    readonly Option<string> data = new("--data") { Description = $"The edge's data folder. Default: ${Variable}.", HelpName = "DIR" };

    public DataOption(Command command)
    {
        command.Add(data);
        command.Validators.Add(result =>
        {
            if (string.IsNullOrWhiteSpace(result.GetResult(data)?.Tokens is [var given, ..] ? given.Value : Environment.GetEnvironmentVariable(Variable)))
            {
                result.AddError($"name the edge's data folder with --data DIR, or set {Variable}.");
            }
        });
    }

    public string Folder(ParseResult given) => given.GetValue(data) ?? Environment.GetEnvironmentVariable(Variable)!;

    public Site Open(ParseResult given, Surroundings around) => Site.Open(Folder(given), around.Clock);

    public EdgeDatabase OpenToRead(ParseResult given) => EdgeDatabase.OpenToRead(Site.Require(Folder(given)).DatabasePath);
}
