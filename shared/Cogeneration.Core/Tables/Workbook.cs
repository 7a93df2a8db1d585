using System.IO.Compression;
using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using ExcelDataReader;

namespace Cogeneration.Core.Tables;

/// <summary>Excel workbooks, xlsx or xls. A formula gives the result that was saved with it.</summary>
public static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Is(InputFile file) => file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] || ZipArchiveFiles.IsOfficeDocument(file);

    internal static List<Sheet> Read(InputFile file)
    {
        using var stream = ZipArchiveFiles.IsZip(file) ? Unpacked(file) : new MemoryStream(file.Bytes, writable: false);
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(stream);
            var sheets = new List<Sheet>();
            var cellCount = 0L;
            do
            {
                var rows = new List<SheetRow>();
                for (var line = 1; reader.Read(); line++)
                {
                    Sheets.CheckSize(file, line, reader.FieldCount, cellCount += reader.FieldCount);
                    var cells = Enumerable.Range(0, reader.FieldCount).Select(column => new Cell(reader.GetValue(column))).ToArray();
                    if (Array.Exists(cells, cell => !cell.IsBlank))
                    {
                        rows.Add(new SheetRow(line, cells));
                    }
                }

                sheets.Add(new Sheet(reader.Name ?? "", null, rows));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (RefusedException or OutOfMemoryException))
        {
            // The library has no one exception type for a damaged file.
            throw new RefusedException(file.Name, $"this workbook cannot be read ({error.Message.TrimEnd('.')}). Save it again as xlsx or CSV, with no password.");
        }
    }

    /// <summary>The same workbook, once its expansion is known to be within the limits. Error cells become their text (<c>#REF!</c>), which the library would give as blanks.</summary>
    static MemoryStream Unpacked(InputFile file)
    {
        var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, bytes) in ZipArchiveFiles.Members(file))
            {
                using var member = archive.CreateEntry(path, CompressionLevel.NoCompression).Open();
                var rest = bytes.AsSpan();
                for (int at; path.Contains("worksheets/", StringComparison.OrdinalIgnoreCase) && (at = rest.IndexOf(" t=\"e\""u8)) >= 0; rest = rest[(at + 6)..])
                {
                    member.Write(rest[..at]);
                    member.Write(" t=\"str\""u8);
                }

                member.Write(rest);
            }
        }

        stream.Position = 0;
        return stream;
    }
}
