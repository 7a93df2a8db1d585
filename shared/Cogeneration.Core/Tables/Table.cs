using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;

namespace Cogeneration.Core.Tables;

/// <summary>A table as people save it, with its columns found by name. docs/tables.md lists what it accepts.</summary>
public sealed class Table
{
    readonly Dictionary<string, int> positions = new(StringComparer.Ordinal);

    Table(InputFile file, Heading heading, IReadOnlyList<string> required, IReadOnlyList<string> optional, FaultList faults, TableOptions options)
    {
        (Name, Heading, Faults) = (file.Name, heading, faults);
        CheckNames([.. required, .. optional]);
        var needed = required.Select(Position).DefaultIfEmpty(-1).Max() + 1;
        var named = heading.Row.Cells.ToList().FindLastIndex(cell => !cell.IsBlank) + 1;
        var rows = heading.Sheet.Rows.Skip(heading.RowIndex + 1).ToList();
        if (rows.Count > 0 && IsTotal(rows[^1]))
        {
            rows.RemoveAt(rows.Count - 1);
        }

        if (rows.Count > 0 && RepeatsUnits(rows[0]))
        {
            rows.RemoveAt(0);
        }

        rows.RemoveAll(row => !HasShape(row, needed, named));
        Rows = [.. rows.Select((row, index) => new TableRow(this, row, index))];
        Habits = new TableHabits(rows, [.. required.Concat(optional).Select(Position)], heading.Sheet.Separator, options);
    }

    public string Name { get; }

    /// <summary>Every heading, in lower case and file order.</summary>
    public IReadOnlyList<string> Columns => [.. Heading.Row.Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text.ToLowerInvariant())];

    public IReadOnlyList<TableRow> Rows { get; }

    internal Heading Heading { get; }

    internal FaultList Faults { get; }

    internal TableHabits Habits { get; }

    internal HashSet<string> AmbiguousColumns { get; } = [];

    /// <summary>A file without the required columns is refused at once. Faults in rows, now and as they are read, go to <paramref name="faults"/>.</summary>
    public static Table Read(InputFile file, IReadOnlyList<string> required, IReadOnlyList<string> optional, FaultList faults, TableOptions? options = null) =>
        Read(file, Sheets.Read(file, options), required, optional, faults, options);

    /// <summary>For a file whose sheets were already read to recognise it.</summary>
    public static Table Read(
        InputFile file, IReadOnlyList<Sheet> sheets, IReadOnlyList<string> required, IReadOnlyList<string> optional, FaultList faults, TableOptions? options = null) =>
        new(file, Heading.Find(file, sheets, required), required, optional, faults, options ?? TableOptions.Default);

    public static bool HasColumns(InputFile file, params string[] columns) => HasColumns(Sheets.Read(file), columns);

    public static bool HasColumns(IReadOnlyList<Sheet> sheets, params string[] columns) => Heading.Matching(sheets, columns).Count > 0;

    public bool Has(string column) => Position(column) >= 0;

    internal int Position(string column)
    {
        if (!positions.TryGetValue(column, out var position))
        {
            positions[column] = position = Heading.Keys.ToList().IndexOf(Heading.Key(column));
        }

        return position;
    }

    static bool IsTotal(SheetRow row) =>
        Heading.Key(row.Cells.First(cell => !cell.IsBlank).Text) is "total" or "totals" or "grandtotal" or "sum" or "σύνολο" or "συνολο" or "σύνολα";

    /// <summary>A row of units is passed over only if each agrees with its column's name: kWh under mq_mwh stays a fault.</summary>
    bool RepeatsUnits(SheetRow row) => row.Cells.Select((cell, column) => IsUnitOf(cell.Text, Heading.Keys.ElementAtOrDefault(column) ?? "")).All(agrees => agrees);

    /// <summary>A dash stands for no unit. Prices are in €/MWh even where the name, such as bep_up, does not say so.</summary>
    static bool IsUnitOf(string text, string name) => Heading.Key(text) switch
    {
        "" => true,
        "eurmwh" when !name.EndsWith("wh", StringComparison.Ordinal) => true,
        var unit => unit.Length > 1 && name.EndsWith(unit, StringComparison.Ordinal),
    };

    /// <summary>A doubled column has no one meaning, and a misspelt optional one would be dropped in silence.</summary>
    void CheckNames(List<string> wanted)
    {
        var where = Heading.Where(Name, Heading.Row.Line);
        var others = Heading.Keys.Except(wanted.Select(Heading.Key)).ToList();
        foreach (var column in wanted.Distinct())
        {
            var key = Heading.Key(column);
            if (Heading.Keys.Count(other => other == key) > 1)
            {
                Faults.Add(where, $"the column '{column}' is there twice. Keep one.");
            }
            else if (!Has(column) && key.Length > 4 && Spelling.Nearest(key, others, 1) is { } near)
            {
                Faults.Add(where, $"the column '{Heading.Row[Position(near)].Text}' is not known. Did you mean '{column}'?");
            }
        }
    }

    /// <summary>In text, a field too many or too few shifts every value after it. Beside a worksheet's table, people write notes.</summary>
    bool HasShape(SheetRow row, int needed, int named)
    {
        if (Heading.Sheet.Separator is null)
        {
            return row.Cells.Take(named).Any(cell => !cell.IsBlank);
        }

        var tooMany = row.Cells.Count > Heading.Row.Cells.Count && (row.Cells.Skip(named).Any(cell => !cell.IsBlank) || row.Cells.Count != UsualWidth);
        if (row.Cells.Count >= needed && !tooMany)
        {
            return true;
        }

        var advice = tooMany ? "Put quotes around a value that holds the separator, such as a decimal comma." : "Is the line cut short?";
        Faults.Add(Heading.Where(Name, row.Line), $"the row has {row.Cells.Count} fields and the header has {named}. {advice}");
        return false;
    }

    int UsualWidth => field > 0 ? field : field = Heading.Sheet.Rows.Skip(Heading.RowIndex + 1).CountBy(row => row.Cells.Count).MaxBy(width => width.Value).Key;
}
