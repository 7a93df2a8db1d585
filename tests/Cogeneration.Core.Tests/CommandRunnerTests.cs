using System.CommandLine;
using Cogeneration.Core.Faults;
using Cogeneration.Terminal;

namespace Cogeneration.Core.Tests;

public class CommandRunnerTests
{
    [Theory]
    [InlineData("settle", 1, "error: in.csv, line 2: bad ?[2J value\n")]
    [InlineData("setle", 2, "error: unknown command 'setle'. Did you mean 'settle'?\n")]
    [InlineData("settle --fast", 2, "'--fast'")]
    [InlineData("", 2, "error: name a command: settle.\n")]
    public async Task A_failure_is_one_plain_message_and_an_exit_code(string line, int exitCode, string message)
    {
        var settle = new Command("settle");
        settle.SetAction(int (_) => throw new RefusedException("in.csv, line 2", "bad \u001b[2J value"));
        var (output, error) = (new StringWriter(), new StringWriter { NewLine = "\n" });

        var code = await CommandRunner.RunAsync(
            new RootCommand { settle }, line.Split(' ', StringSplitOptions.RemoveEmptyEntries), new Surroundings(output, error, TimeProvider.System), default);

        Assert.Equal((exitCode, ""), (code, output.ToString()));
        Assert.Contains(message, error.ToString());
    }
}
