namespace Cogeneration.Core.Tables;

/// <summary>How a table writes numbers and times, judged from all its rows, and only when a cell leaves it open. Null means that the file does not tell.</summary>
sealed class TableHabits(IReadOnlyList<SheetRow> rows, int[] knownColumns, char? separator, TableOptions options)
{
    readonly Dictionary<int, DecimalEvidence> numbersByColumn = [];
    readonly Dictionary<int, DateOrder?> orderByColumn = [];
    readonly Dictionary<int, Dictionary<int, bool>> passesByColumn = [];
    DecimalEvidence? numbers;
    bool? greekFlags;

    public TableOptions Options => options;

    public DecimalMark? MarkOf(int column, DecimalMark seen)
    {
        var own = Once(numbersByColumn, column, () => new DecimalEvidence(rows.Select(row => row[column])));
        if (!own.IsSilent)
        {
            return own.Decide(seen);
        }

        if (own.HasUngroupedThousands)
        {
            return seen;
        }

        numbers ??= new DecimalEvidence(rows.SelectMany(row => knownColumns.Select(known => row[known])));
        return numbers.IsSilent ? MarkFromContext(seen) : numbers.Decide(seen);
    }

    public DateOrder? OrderOf(int column) => options.DateOrder ?? Once(orderByColumn, column, () =>
    {
        var evidence = rows.Select(row => WrittenTime.Evidence(row[column])).Distinct().ToList();
        return evidence.Exists(cell => cell.Proves == DateOrder.DayFirst) ? DateOrder.DayFirst
            : evidence.Exists(cell => cell.Proves == DateOrder.MonthFirst) ? DateOrder.MonthFirst
            : evidence.Exists(cell => cell.LooksAmerican) ? null
            : (DateOrder?)DateOrder.DayFirst;
    });

    public bool? IsSecondPass(int column, int rowIndex, int[] seriesColumns)
    {
        var passes = Once(passesByColumn, column, () => RepeatedHour.Resolve(
            [.. rows.Select(row => WrittenTime.Read(row[column], OrderOf(column) ?? default)?.Local)],
            index => string.Join('\n', seriesColumns.Select(series => rows[index][series].Text.ToUpperInvariant())),
            options.Zone));
        return passes.TryGetValue(rowIndex, out var second) ? second : null;
    }

    /// <summary>
    /// Where no number of the table tells. Other files alone never turn a number into thousands, since another program may have written them:
    /// that takes the table's own Greek flags too.
    /// </summary>
    DecimalMark? MarkFromContext(DecimalMark seen)
    {
        if (separator is not (';' or '\t'))
        {
            return seen == DecimalMark.Point || (separator is { } comma && options.Companions?.Mark(comma) == seen) ? seen : null;
        }

        greekFlags ??= rows.Any(row => knownColumns.Any(known => row[known].Text.ToLowerInvariant() is ['α', 'λ', 'η', 'θ', _, _] or ['ψ', 'ε', 'υ', 'δ', _, _]));
        var usual = separator == ';' || greekFlags.Value ? DecimalMark.Comma : DecimalMark.Point;
        return options.Companions?.Mark(separator.Value) switch
        {
            null => seen == usual ? seen : null,
            var others when others == seen => seen,
            DecimalMark.Comma when greekFlags.Value => DecimalMark.Comma,
            _ => separator == ';' && seen == usual ? seen : null,
        };
    }

    static T Once<T>(Dictionary<int, T> known, int column, Func<T> find) => known.TryGetValue(column, out var found) ? found : known[column] = find();
}
