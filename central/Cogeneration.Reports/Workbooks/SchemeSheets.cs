namespace Cogeneration.Reports.Workbooks;

/// <summary>A scheme's part of the workbook: its tables, and an unrounded formula for each figure and line of the statement, by key.</summary>
/// <param name="Working">Named steps between the tables and the statement.</param>
sealed record SchemeSheets(
    IReadOnlyList<FormulaTable> Tables, IReadOnlyList<(string Name, string Formula, string Meaning)> Working, Dictionary<string, string> Results);
