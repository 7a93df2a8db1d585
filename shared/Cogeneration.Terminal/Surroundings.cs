using System.Text;
using Spectre.Console;

namespace Cogeneration.Terminal;

/// <summary>What a command may touch besides its arguments. Results go to <paramref name="Out"/>, everything else to <paramref name="Error"/>.</summary>
public sealed record Surroundings(TextWriter Out, TextWriter Error, TimeProvider Clock)
{
    public TextReader In { get; init; } = TextReader.Null;

    /// <summary>Whether a person is looking at <see cref="Out"/>: only then is there colour, and wrapping at the window's width.</summary>
    public bool IsTerminal { get; init; }

    public static Surroundings OfProcess()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Surroundings(Console.Out, Console.Error, TimeProvider.System) { In = Console.In, IsTerminal = !Console.IsOutputRedirected };
    }

    /// <summary>Spectre.Console over <see cref="Out"/>.</summary>
    public IAnsiConsole Screen()
    {
        var screen = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Out),
            Ansi = IsTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = IsTerminal ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!IsTerminal)
        {
            screen.Profile.Width = 240;
        }

        return screen;
    }
}
