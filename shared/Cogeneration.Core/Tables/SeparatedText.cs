using System.Globalization;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using CsvHelper;
using CsvHelper.Configuration;

namespace Cogeneration.Core.Tables;

/// <summary>Text with commas, semicolons or tabs between its fields.</summary>
static class SeparatedText
{
    const int SampleLines = 100;
    const int MaxFieldLength = 65_536;

    public static Sheet Read(InputFile file, int? codePage)
    {
        var text = SavedText.Decode(file, codePage);
        Sheets.CheckSize(file, Math.Max(text.AsSpan().Count('\n'), text.AsSpan().Count('\r')) - 1, 0, 0);
        var separator = FindSeparator(text);
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = MaxFieldLength,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        var rows = new List<SheetRow>();
        var (line, cellCount) = (1, 0L);
        try
        {
            for (; parser.Read(); line = parser.RawRow + 1)
            {
                Sheets.CheckSize(file, rows.Count, parser.Count, cellCount += parser.Count);
                if (parser.RawRow > line && parser.RawRecord.AsSpan().Count('"') % 2 == 1)
                {
                    throw OpenQuote(file, line);
                }

                var cells = Array.ConvertAll(parser.Record!, field => new Cell(field));
                if (Array.Exists(cells, cell => !cell.IsBlank) && !cells[0].Text.StartsWith("```", StringComparison.Ordinal))
                {
                    rows.Add(new SheetRow(line, cells));
                }
            }
        }
        catch (MaxFieldSizeException)
        {
            throw new RefusedException($"{file.Name}, line {line}", $"a field is longer than the limit of {MaxFieldLength:N0} characters. Look for a quote that is left open.");
        }

        return new Sheet(null, separator, rows);
    }

    static RefusedException OpenQuote(InputFile file, int line) => new($"{file.Name}, line {line}", "a quote is left open. Close it or remove it.");

    /// <summary>The one that splits most lines into one same number of fields. A comma loses a tie, since it may be a decimal mark.</summary>
    static char FindSeparator(string text)
    {
        var lines = new List<string>();
        using var reader = new StringReader(text);
        while (lines.Count < SampleLines && reader.ReadLine() is { } line)
        {
            // Every second piece lies between quotes.
            lines.Add(string.Concat(line[..Math.Min(line.Length, MaxFieldLength)].Split('"').Where((_, index) => index % 2 == 0)));
        }

        int Agreement(char separator) =>
            lines.Select(line => line.AsSpan().Count(separator)).Where(count => count > 0).CountBy(count => count).Select(group => group.Value).DefaultIfEmpty().Max();
        var best = "\t;,".MaxBy(Agreement);
        return Agreement(best) > 0 ? best : ',';
    }
}
