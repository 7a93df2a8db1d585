using System.Buffers;
using System.Globalization;
using Cogeneration.Core.Calendar;
using CsvHelper;
using CsvHelper.Configuration;

namespace Cogeneration.Core.Tables;

/// <summary>Writes CSV with commas, decimal points and UTC instants. Text that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
public sealed class CsvOutput(TextWriter target) : IDisposable
{
    static readonly SearchValues<char> Special = SearchValues.Create("\",;\t\r\n");

    readonly CsvWriter writer = new(target, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = field => NeedsQuotes(field.Field) }, leaveOpen: true);

    /// <summary>A whole table as UTF-8.</summary>
    public static byte[] Bytes(IEnumerable<object?[]> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using (var csv = new CsvOutput(text))
        {
            foreach (var row in rows)
            {
                csv.Row(row);
            }
        }

        return System.Text.Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>Pass numbers as numbers, so that a minus sign is not guarded as a formula. Null is an empty cell.</summary>
    public void Row(params object?[] cells)
    {
        foreach (var cell in cells)
        {
            writer.WriteField(cell switch
            {
                null => "",
                bool flag => flag ? "true" : "false",
                Instant time => time.ToUtcText(),
                LocalDate date => date.ToIsoText(),
                decimal or int or long => Convert.ToString(cell, CultureInfo.InvariantCulture),
                _ => Guarded(Convert.ToString(cell, CultureInfo.InvariantCulture)!),
            });
        }

        writer.NextRecord();
    }

    public void Dispose() => writer.Dispose();

    static string Guarded(string text) => text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..] ? "'" + text : text;

    /// <summary>A spreadsheet set to Greek splits at semicolons, so those are quoted too.</summary>
    static bool NeedsQuotes(string? field) => field.AsSpan().ContainsAny(Special);
}
