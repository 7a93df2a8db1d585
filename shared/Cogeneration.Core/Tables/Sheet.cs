using System.Globalization;

namespace Cogeneration.Core.Tables;

/// <summary>The rows of a worksheet or a text table that hold anything. A worksheet has a name; a text table has a separator.</summary>
public sealed record Sheet(string? Name, char? Separator, IReadOnlyList<SheetRow> Rows);

/// <summary>A row and its line in the file, counted from 1. Beyond its end, cells are blank.</summary>
public sealed record SheetRow(int Line, IReadOnlyList<Cell> Cells)
{
    public Cell this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : default;
}

/// <summary>Blank, trimmed text, or what a workbook typed: a number, a date or a truth value.</summary>
public readonly struct Cell
{
    public Cell(object? value) => Value = value is string text ? Trimmed(text) : value;

    public bool IsBlank => Value is null;

    public string Text => Value switch
    {
        null => "",
        string text => text,
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => Convert.ToString(Value, CultureInfo.InvariantCulture)!,
    };

    internal object? Value { get; }

    static string? Trimmed(string text) => text.Trim().Trim('\0', '\uFEFF', '\u200B') is { Length: > 0 } trimmed ? trimmed : null;
}
