using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace Cogeneration.Reports.Workbooks;

/// <summary>A sheet of named columns, each of inputs or of formulas. In a formula, <c>[name]</c> is that column's cell in the same row.</summary>
sealed partial class FormulaTable(string name, int rows)
{
    static readonly XLColor InputColour = XLColor.FromHtml("#FFF6D6");

    readonly List<(string Key, Func<int, object?>? Value, Func<int, string>? Formula)> columns = [];

    public FormulaTable Input(string key, Func<int, object?> value)
    {
        columns.Add((key, value, null));
        return this;
    }

    public FormulaTable Formula(string key, string formula) => Formula(key, _ => formula);

    public FormulaTable Formula(string key, Func<int, string> formula)
    {
        columns.Add((key, null, formula));
        return this;
    }

    /// <summary>Rows count from 0.</summary>
    public string Cell(string key, int row) => $"{name}!{Letter(key)}{row + 2}";

    public string Range(string key, int first, int count) => $"{name}!{Letter(key)}{first + 2}:{Letter(key)}{first + count + 1}";

    public string Range(string key) => Range(key, 0, rows);

    public void AddTo(XLWorkbook workbook)
    {
        var sheet = workbook.AddTable(name, columns.Select(column => column.Key));
        var letters = columns.ToDictionary(column => column.Key, column => Letter(column.Key));
        foreach (var (index, (_, value, formula)) in columns.Index())
        {
            if (value is not null)
            {
                sheet.Cell(1, index + 1).Style.Fill.BackgroundColor = InputColour;
            }

            for (var row = 0; row < rows; row++)
            {
                var (cell, line) = (sheet.Cell(row + 2, index + 1), row + 2);
                if (formula is null)
                {
                    cell.Put(value!(row));
                }
                else
                {
                    cell.FormulaA1 = SameRow().Replace(formula(row), match => $"{letters[match.Groups[1].Value]}{line}");
                }
            }
        }
    }

    /// <summary>A blank price is an error where energy is priced at it, and never a zero.</summary>
    public static string Priced(string mwh, string price) => $"IF(ROUND({mwh},9)=0,0,IF(ISNUMBER({price}),({mwh})*{price},NA()))";

    string Letter(string key) => XLHelper.GetColumnLetterFromNumber(columns.FindIndex(column => column.Key == key) + 1);

    [GeneratedRegex(@"\[(\w+)\]")]
    private static partial Regex SameRow();
}
