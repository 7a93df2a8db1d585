using ClosedXML.Excel;

namespace Cogeneration.Reports.Workbooks;

/// <summary>The one way in which values get into a workbook.</summary>
static class Spreadsheet
{
    /// <summary>Text is stored as text, whatever it begins with.</summary>
    public static void Put(this IXLCell cell, object? value)
    {
        if (value is not null)
        {
            cell.Value = value switch
            {
                decimal number => number,
                int number => number,
                bool flag => flag,
                _ => (XLCellValue)Statements.BlockRow.Plain((string)value),
            };
        }
    }

    /// <summary>A sheet whose first row and column stay in view.</summary>
    public static IXLWorksheet AddTable(this XLWorkbook workbook, string name, IEnumerable<string> headings)
    {
        var sheet = workbook.AddWorksheet(name);
        foreach (var (index, heading) in headings.Index())
        {
            sheet.Cell(1, index + 1).Put(heading);
            sheet.Cell(1, index + 1).Style.Font.Bold = true;
            sheet.Column(index + 1).Width = heading == "start" ? 26 : Math.Max(13, heading.Length + 3);
        }

        sheet.SheetView.Freeze(1, 1);
        return sheet;
    }

    public static byte[] Bytes(this XLWorkbook workbook)
    {
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }
}
