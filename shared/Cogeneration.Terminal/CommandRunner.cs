using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Data.Common;
using Cogeneration.Core.Faults;

namespace Cogeneration.Terminal;

/// <summary>Runs a command line, and turns every way of failing into a message and an exit code.</summary>
public static class CommandRunner
{
    public static async Task<int> RunAsync(RootCommand root, string[] args, Surroundings around, CancellationToken stop)
    {
        // Without response files, an argument that begins with '@' stays text.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            return ExplainUsage(parsed, around.Error);
        }

        try
        {
            var settings = new InvocationConfiguration
            {
                Output = around.Out,
                Error = around.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
            };
            return await parsed.InvokeAsync(settings, stop);
        }
        catch (RefusedException refusal)
        {
            foreach (var fault in refusal.Faults)
            {
                around.Error.WriteLine($"error: {Printable.Of(fault.ToString())}");
            }
        }
        catch (OperationCanceledException)
        {
            around.Error.WriteLine("error: stopped before the work was done.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or DbException or System.Net.Sockets.SocketException)
        {
            around.Error.WriteLine($"error: {Printable.Of(error.Message)}");
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("COGEN_TRACE") is null)
        {
            around.Error.WriteLine($"error: a defect in the program: {error.GetType().Name}: {Printable.Of(error.Message)} Set COGEN_TRACE=1 for details to report.");
        }

        return ExitCode.Refused;
    }

    static int ExplainUsage(ParseResult parsed, TextWriter error)
    {
        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens.Count > 0)
        {
            var typed = parsed.UnmatchedTokens[0];
            error.WriteLine($"error: unknown command '{Printable.Of(typed)}'. {Spelling.Hint(typed, command.Subcommands.Select(known => known.Name))}");
        }
        else if (command.Subcommands.Count > 0 && command.Action is null)
        {
            error.WriteLine($"error: name a command: {string.Join(", ", command.Subcommands.Select(known => known.Name))}.");
        }
        else
        {
            foreach (var problem in parsed.Errors)
            {
                error.WriteLine($"error: {Printable.Of(problem.Message)}");
            }
        }

        var names = new Stack<string>();
        for (SymbolResult? result = parsed.CommandResult; result is CommandResult step; result = result.Parent)
        {
            names.Push(step.Command.Name);
        }

        error.WriteLine($"See '{string.Join(' ', names)} --help'.");
        return ExitCode.WrongUsage;
    }
}
