using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Series;

namespace Cogeneration.Operations.Imports;

/// <summary>A file's rows for one series. They wait packed, since an import may hold a thousand units.</summary>
sealed record SeriesPart(string Unit, MarketMonth Month, byte[] Packed);

/// <summary>A file that was recognised and read, and is not stored yet.</summary>
sealed record ReadFile(InputFile File, FileReport Report)
{
    const int MostMonths = 120;

    public string Sha256 { get; } = Core.Formats.Sha256.Of(File.Bytes);

    public IReadOnlyList<SeriesPart> Parts { get; init; } = [];

    public string Reading { get; init; } = "";

    /// <summary>For published prices. Editions can be compared only within one publisher.</summary>
    public string? Publisher { get; init; }

    public int Edition { get; init; }

    public static ReadFile Of(InputFile file, SeriesKind kind, string? unit, IEnumerable<(string Unit, SeriesRow Row)> rows)
    {
        var parts = rows.GroupBy(row => (row.Unit, Month: MarketMonth.Containing(row.Row.Start)), row => row.Row).ToList();
        var months = parts.Select(part => part.Key.Month).Distinct().ToList();
        return months.Count > MostMonths || months.Exists(month => month.Year is < 2000 or > 2199)
            ? throw new RefusedException(
                file.Name, $"its rows run from {months.Min()} to {months.Max()}. A file may hold {MostMonths} months of the years 2000 to 2199.")
            : new ReadFile(file, new FileReport(file.Name, kind, unit, FileOutcome.Ready, []))
            {
                Parts = [.. parts.Select(part => new SeriesPart(part.Key.Unit, part.Key.Month, PackedSeries.Pack([.. part])))],
            };
    }
}
