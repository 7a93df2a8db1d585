using Spectre.Console;

namespace Cogeneration.Terminal;

/// <summary>The one look of tables on a terminal. Cells are text, never markup.</summary>
public static class Listing
{
    /// <summary>A heading that begins with '>' makes its column right-aligned, as for figures.</summary>
    public static void Table(this Surroundings around, string[] headings, IEnumerable<string?[]> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var heading in headings)
        {
            var column = new TableColumn(new Text(heading.TrimStart('>'), new Style(decoration: Decoration.Bold)));
            table.AddColumn(heading.StartsWith('>') ? column.RightAligned() : column);
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable.Of(cell ?? ""))));
        }

        if (table.Rows.Count == 0 && around.IsTerminal)
        {
            around.Out.WriteLine("None.");
            return;
        }

        around.Screen().Write(table);
    }

    /// <summary>Lines of a label and its value, with the values aligned.</summary>
    public static void Facts(this Surroundings around, params IEnumerable<(string Label, string? Value)> facts)
    {
        var given = facts.Where(fact => fact.Value is not null).ToList();
        var width = given.Select(fact => fact.Label.Length).DefaultIfEmpty().Max();
        foreach (var (label, value) in given)
        {
            around.Out.WriteLine(Printable.Of($"{label.PadRight(width)}  {value}"));
        }
    }
}
