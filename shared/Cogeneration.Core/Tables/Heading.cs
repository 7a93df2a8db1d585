using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;

namespace Cogeneration.Core.Tables;

/// <summary>The row that names a table's columns, below any titles. Names match on their letters and digits alone, in any case.</summary>
sealed record Heading(Sheet Sheet, int RowIndex, IReadOnlyList<string> Keys)
{
    const int RowsSearched = 50;

    public SheetRow Row => Sheet.Rows[RowIndex];

    public static string Key(string name) => string.Concat(name.Replace("€", "eur", StringComparison.Ordinal).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The first row of each sheet that has all the columns.</summary>
    public static List<Heading> Matching(IReadOnlyList<Sheet> sheets, IReadOnlyList<string> required) =>
        [.. sheets.SelectMany(sheet => Candidates(sheet).Where(heading => required.All(heading.Has)).Take(1))];

    public static Heading Find(InputFile file, IReadOnlyList<Sheet> sheets, IReadOnlyList<string> required)
    {
        var matching = Matching(sheets, required);
        var filled = matching.FindAll(heading => heading.RowIndex + 1 < heading.Sheet.Rows.Count);
        if (filled.Count > 1)
        {
            throw new RefusedException(file.Name, $"the sheets '{filled[0].Sheet.Name}' and '{filled[1].Sheet.Name}' both hold this table. Keep one.");
        }

        return filled.FirstOrDefault() ?? matching.FirstOrDefault() ?? throw NotFound(file, sheets, required);
    }

    public bool Has(string column) => Keys.Contains(Key(column));

    public string Where(string file, int line) => Sheet.Name is null ? $"{file}, line {line}" : $"{file}, sheet {Sheet.Name}, row {line}";

    static IEnumerable<Heading> Candidates(Sheet sheet) =>
        sheet.Rows.Take(RowsSearched).Select((row, index) => new Heading(sheet, index, [.. row.Cells.Select(cell => Key(cell.Text))]));

    static RefusedException NotFound(InputFile file, IReadOnlyList<Sheet> sheets, IReadOnlyList<string> required)
    {
        var nearest = sheets.SelectMany(Candidates).MaxBy(heading => required.Count(heading.Has));
        if (nearest is null || !required.Any(nearest.Has))
        {
            var problem = nearest is null ? "the file is empty" : $"none of its first {RowsSearched} rows names the columns";
            return new RefusedException(file.Name, $"{problem}. Expected a header row with: {string.Join(", ", required)}.");
        }

        var others = nearest.Row.Cells.Select(cell => cell.Text).Where(name => !required.Any(column => Key(column) == Key(name))).ToList();
        return new RefusedException([.. required.Where(column => !nearest.Has(column)).Select(column => new Fault(
            nearest.Where(file.Name, nearest.Row.Line),
            $"the column '{column}' is missing. {(Spelling.Nearest(column, others, 2) is { } near ? $"Is it '{near}'? Check its unit, and rename it." : "Add it.")}"))]);
    }
}
