using System.Text;

namespace Cogeneration.Reports.Statements;

/// <summary>Blocks as plain text in aligned columns.</summary>
static class BlockText
{
    /// <summary>A table's widest column gives way to keep within this, and its cells then break between words.</summary>
    const int LineWidth = 100;
    const int NarrowestBroken = 30;

    public static string Write(string heading, IEnumerable<Block> blocks)
    {
        var text = new StringBuilder(heading).Append('\n');
        foreach (var block in blocks)
        {
            text.Append('\n').Append(block.Title.Length > 0 ? $"{block.Title}\n" : "");
            Table(text, block);
            text.Append(block.Note is { } note ? string.Concat(Lines(note, LineWidth - 2).Select(line => $"  {line}\n")) : "");
        }

        return text.ToString();
    }

    static void Table(StringBuilder text, Block block)
    {
        List<BlockRow> rows = block.HasHeadings ? [new([.. block.Columns.Select(column => column.Heading)]), .. block.Rows] : [.. block.Rows];
        var widths = block.Columns.Select((_, index) => rows.Max(row => row.Cells[index].Length)).ToList();
        var (widest, excess) = (widths.IndexOf(widths.Max()), widths.Sum() + (2 * widths.Count) - LineWidth);
        var longestWord = rows.SelectMany(row => row.Cells[widest].Split(' ')).Max(word => word.Length);
        widths[widest] = Math.Min(widths[widest], Math.Max(widths[widest] - excess, Math.Max(NarrowestBroken, longestWord)));
        var rule = $"  {new string('─', widths.Sum() + (2 * (widths.Count - 1)))}\n";
        foreach (var (index, row) in rows.Index())
        {
            text.Append(row.IsTotal || (block.HasHeadings && index == 1) ? rule : "");
            foreach (var (number, line) in Lines(row.Cells[widest], widths[widest]).Index())
            {
                var cells = row.Cells.Select((cell, column) => column == widest ? line : number == 0 ? cell : "")
                    .Select((cell, column) => block.Columns[column].IsFigure ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
                text.Append($"  {string.Join("  ", cells)}".TrimEnd() + "\n");
            }
        }
    }

    static IEnumerable<string> Lines(string text, int width)
    {
        while (text.Length > width && text.LastIndexOf(' ', width) is > 0 and var space)
        {
            yield return text[..space];
            text = text[(space + 1)..];
        }

        yield return text;
    }
}
