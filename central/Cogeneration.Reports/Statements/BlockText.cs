using System.Text;

namespace Cogeneration.Reports.Statements;

/// <summary>Blocks as plain text in aligned columns.</summary>
static class BlockText
{
    /// <summary>A longer cell pushes its own row out, and leaves the others in line.</summary>
    const int WidestColumn = 72;

    public static string Write(string heading, IEnumerable<Block> blocks)
    {
        var text = new StringBuilder(heading).Append('\n');
        foreach (var block in blocks)
        {
            text.Append('\n').Append(block.Title.Length > 0 ? $"{block.Title}\n" : "");
            Table(text, block);
            text.Append(block.Note is { } note ? $"  {note}\n" : "");
        }

        return text.ToString();
    }

    static void Table(StringBuilder text, Block block)
    {
        List<BlockRow> rows = block.HasHeadings ? [new([.. block.Columns.Select(column => column.Heading)]), .. block.Rows] : [.. block.Rows];
        var widths = block.Columns.Select((_, index) => Math.Min(WidestColumn, rows.Max(row => row.Cells[index].Length))).ToList();
        var rule = $"  {new string('─', widths.Sum() + (2 * (widths.Count - 1)))}\n";
        foreach (var (index, row) in rows.Index())
        {
            var cells = row.Cells.Select((cell, column) => block.Columns[column].IsFigure ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            text.Append(row.IsTotal || (block.HasHeadings && index == 1) ? rule : "").Append($"  {string.Join("  ", cells)}".TrimEnd() + "\n");
        }
    }
}
