using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace Cogeneration.Testing;

/// <summary>The smallest xlsx files and zips, for tests of readers. Text that begins with '#' becomes an error cell.</summary>
public static class Xlsx
{
    const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    public static byte[] Of(IEnumerable<object?[]> rows) => Of(("Sheet1", rows));

    public static byte[] Of(params (string Name, IEnumerable<object?[]> Rows)[] sheets)
    {
        var names = string.Concat(sheets.Select((sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" r:id=\"rId{i + 1}\"/>"));
        var links = string.Concat(sheets.Select((_, i) => $"<Relationship Id=\"rId{i + 1}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{i + 1}.xml\"/>"));
        (string Name, string Xml)[] parts =
        [
            ("[Content_Types].xml", "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\"/>"),
            ("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets>{names}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{links}</Relationships>"),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i + 1}.xml", Worksheet(sheet.Rows))),
        ];
        return Zip([.. parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml)))]);
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] members)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in members)
            {
                using var member = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                member.Write(bytes);
            }
        }

        return stream.ToArray();
    }

    /// <summary>The dimension is declared as A1, as in the exchange's files.</summary>
    static string Worksheet(IEnumerable<object?[]> rows) => new XElement(
        Main + "worksheet",
        new XElement(Main + "dimension", new XAttribute("ref", "A1")),
        new XElement(Main + "sheetData", rows.Select((row, r) =>
            new XElement(Main + "row", new XAttribute("r", r + 1), row.Select((value, c) => Cell($"{Letters(c)}{r + 1}", value)))))).ToString(SaveOptions.DisableFormatting);

    static XElement? Cell(string place, object? value) => value is null ? null : new XElement(
        Main + "c",
        new XAttribute("r", place),
        value is string text ? new XAttribute("t", text.StartsWith('#') ? "e" : "str") : null,
        new XElement(Main + "v", Convert.ToString(value, CultureInfo.InvariantCulture)));

    static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
