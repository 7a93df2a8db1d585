using Cogeneration.Terminal;
using Spectre.Console;

namespace Cogeneration.Inspect.Showing;

static class OnTerminal
{
    public static void Print(this Surroundings around, params IEnumerable<Section> sections)
    {
        foreach (var section in sections)
        {
            around.Screen().Write(new Text(Printable.Of(section.Title) + "\n", new Style(decoration: Decoration.Bold)));
            around.Out.WriteLine(new string('=', Math.Min(section.Title.Length, 100)));
            foreach (var block in section.Blocks)
            {
                Print(around, block);
            }
        }
    }

    static void Print(Surroundings around, Block block)
    {
        switch (block)
        {
            case Grid { Rows.Count: > 0 } grid:
                around.Table(grid.Headings, grid.Rows);
                return;
            case Facts facts:
                around.Facts(facts.Lines);
                break;
            case Paragraph paragraph:
                around.Out.WriteLine(Printable.Of(paragraph.Text));
                break;
            case Verbatim verbatim:
                // The margin keeps a document's own lines from passing for ours.
                Array.ForEach(verbatim.Text.TrimEnd().Split('\n'), line => around.Out.WriteLine($"| {Printable.Of(line)}"));
                break;
            default:
                return;
        }

        around.Out.WriteLine();
    }
}
