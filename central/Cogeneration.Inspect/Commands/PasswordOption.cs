using System.CommandLine;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Terminal;
using Spectre.Console;

namespace Cogeneration.Inspect.Commands;

/// <summary>A key's password. It is never an argument, which other users of the machine and the shell's history would see.</summary>
sealed class PasswordOption
{
    const string Variable = "COGEN_KEY_PASSWORD";

    readonly Option<string> file = new("--password-file")
    {
        Description = $"A file whose first line is the key's password, or - for standard input. Otherwise ${Variable}, or you are asked.",
        HelpName = "FILE",
    };

    public PasswordOption(Command command) => command.Add(file);

    public static string Ask(Surroundings around, string question) => around.IsTerminal && !Console.IsInputRedirected
        ? around.Screen().Prompt(new TextPrompt<string>(question).Secret(null))
        : throw new RefusedException("", $"the key needs a password. Give --password-file, set {Variable}, or run this in a terminal to be asked.");

    /// <summary>Null where none is given.</summary>
    public string? Given(ParseResult parsed, Surroundings around) => parsed.GetValue(file) switch
    {
        null => Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } password ? password : null,
        "-" => around.In.ReadLine() ?? "",
        var path => SavedText.Decode(InputFile.Load(path, 1 << 16)).Split('\r', '\n')[0],
    };
}
