using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;

namespace Cogeneration.Core.Tables;

/// <summary>A row of a <see cref="Table"/>. A reader that cannot give what is asked adds a fault to the table's list and returns null.</summary>
public sealed class TableRow
{
    /// <summary>Above any 64-bit counter. Readers of quantities and prices set closer limits of their own.</summary>
    public const decimal MaxMagnitude = 1e20m;

    readonly Table table;
    readonly SheetRow row;
    readonly int index;

    internal TableRow(Table table, SheetRow row, int index) => (this.table, this.row, this.index) = (table, row, index);

    public int Line => row.Line;

    public string Where(string? column = null) => table.Heading.Where(table.Name, Line) + (column is null ? "" : $", column {column}");

    public void Refuse(string? column, string message) => table.Faults.Add(Where(column), message);

    /// <summary>Also true where the table has no such column.</summary>
    public bool IsBlank(string column) => At(column).IsBlank;

    public string? Text(string column) => OptionalText(column) ?? Expected<string?>(column, "a value");

    public string? OptionalText(string column) => IsBlank(column) ? null : At(column).Text;

    public decimal? OptionalNumber(string column) => IsBlank(column) ? null : Number(column);

    public decimal? Number(string column)
    {
        var written = At(column).Value switch
        {
            string text => WrittenNumber.Read(text),
            double typed when Math.Abs(typed) < 1e28 => new WrittenNumber((decimal)typed, (decimal)typed, false),
            int typed => new WrittenNumber(typed, typed, false),
            _ => default,
        };
        var mark = table.Habits.Options.DecimalMark;
        if (mark is null && written.IsAmbiguous)
        {
            mark = table.Habits.MarkOf(table.Position(column), At(column).Text.Contains(',', StringComparison.Ordinal) ? DecimalMark.Comma : DecimalMark.Point);
            if (mark is null)
            {
                RefuseAmbiguous(column, "is ambiguous: its separator may be a decimal mark or a thousands separator. "
                    + "Say which mark the file uses: --decimal point or --decimal comma.");
                return null;
            }
        }

        var number = mark is { } known ? written.With(known) : written.WithPoint ?? written.WithComma;
        return number is null ? Expected<decimal?>(column, mark is { } stated ? $"a number with a decimal {stated.ToWord()}" : "a number")
            : Math.Abs(number.Value) >= MaxMagnitude ? Expected<decimal?>(column, "a number of at most 20 digits before the decimal mark")
            : number;
    }

    public int? Integer(string column) =>
        Number(column) is not { } number ? null : decimal.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (int)number : Expected<int?>(column, "a whole number");

    public bool? OptionalFlag(string column) => IsBlank(column) ? null : Flag(column);

    public bool? Flag(string column) => At(column).Text.ToLowerInvariant() switch
    {
        "true" or "1" or "1.0" or "yes" or "y" or "t" or "αληθές" or "αληθεσ" or "αληθέσ" or "ναι" => true,
        "false" or "0" or "0.0" or "no" or "n" or "f" or "ψευδές" or "ψευδεσ" or "ψευδέσ" or "όχι" or "οχι" => false,
        _ => Expected<bool?>(column, "true or false"),
    };

    public T? Word<T>(string column)
        where T : struct, Enum
    {
        if (Words.TryParse<T>(At(column).Text, out var value))
        {
            return value;
        }

        Refuse(column, $"found {Found(column)}. {Spelling.Hint(At(column).Text, Words.All<T>())}");
        return null;
    }

    public LocalDate? Date(string column) => Written(column, "a date such as 2026-03-01")?.Local.Date;

    /// <summary>A spreadsheet turns a typed month into its first day.</summary>
    public MarketMonth? Month(string column) =>
        MarketMonth.TryParse(At(column).Text, out var month) || MarketMonth.TryParse(string.Join('-', At(column).Text.Split('/').Reverse()), out month) ? month
        : Written(column, "a month such as 2026-03") is not { Local.Date: var day } ? null
        : day is { Day: 1, Year: >= 2000 } ? MarketMonth.Of(day)
        : Expected<MarketMonth?>(column, "a month such as 2026-03");

    /// <param name="seriesColumns">The columns that tell apart the series of a file in which several rows share a time.</param>
    public Instant? Time(string column, params string[] seriesColumns)
    {
        if (Written(column, "a date and time such as 2026-03-01T01:00:00+02:00") is not var (local, offset))
        {
            return null;
        }

        if (offset is { } stated)
        {
            return local.WithOffset(stated).ToInstant();
        }

        var zone = table.Habits.Options.Zone;
        var mapping = zone.MapLocal(local);
        if (mapping.Count == 1)
        {
            return mapping.Single().ToInstant();
        }

        if (mapping.Count == 2 && table.Habits.IsSecondPass(table.Position(column), index, [.. seriesColumns.Select(table.Position)]) is { } second)
        {
            return (second ? mapping.Last() : mapping.First()).ToInstant();
        }

        Refuse(column, mapping.Count == 0
            ? $"{Found(column)} does not exist on the {zone.Id} clock, which skips that hour in spring. If the file uses another clock, name it with --zone."
            : $"{Found(column)} is ambiguous: the {zone.Id} clock shows it twice in autumn, and the order of the rows does not tell which is meant. "
                + $"Add its offset: {mapping.EarlyInterval.WallOffset}:00 for the first, {mapping.LateInterval.WallOffset}:00 for the second.");
        return null;
    }

    WrittenTime? Written(string column, string what)
    {
        var cell = At(column);
        if (!WrittenTime.HasYearLast(cell))
        {
            return WrittenTime.Read(cell) ?? Expected<WrittenTime?>(column, what);
        }

        if (table.Habits.OrderOf(table.Position(column)) is { } order)
        {
            return WrittenTime.Read(cell, order) ?? Expected<WrittenTime?>(column, what);
        }

        RefuseAmbiguous(column, "is ambiguous: the day or the month may come first. Say which: --dates day-first or --dates month-first.");
        return null;
    }

    /// <summary>One option settles a whole column, so it is asked for once.</summary>
    void RefuseAmbiguous(string column, string complaint)
    {
        if (table.AmbiguousColumns.Add(column))
        {
            Refuse(column, $"{Found(column)} {complaint}");
        }
    }

    Cell At(string column) => row[table.Position(column)];

    string Found(string column) => At(column).Text switch
    {
        "" => "an empty cell",
        { Length: > 60 } text => $"'{text[..60]}...'",
        var text => $"'{text}'",
    };

    T? Expected<T>(string column, string what)
    {
        Refuse(column, $"expected {what}, found {Found(column)}.");
        return default;
    }
}
