using System.Globalization;
using System.Text.RegularExpressions;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;

namespace Cogeneration.Operations.Markets;

/// <summary>Published price files, recognised by their content.</summary>
public static partial class PriceFiles
{
    public static PriceFile Read(InputFile file) => TryRead(file) ?? throw new RefusedException(
        file.Name, "this is not a published price file. Expected a HEnEx Results or ResultsSummary workbook, an ADMIE IMBABE workbook or ENTSO-E A44 XML.");

    /// <summary>Null for a file of another kind. A price file with faults is refused.</summary>
    public static PriceFile? TryRead(InputFile file) => IsMarkup(file) ? Checked(faults => EntsoePrices.TryRead(file, faults)) : TryRead(file, Sheets.Read(file));

    /// <summary>For a table whose sheets were already read.</summary>
    public static PriceFile? TryRead(InputFile file, IReadOnlyList<Sheet> sheets) =>
        Checked(faults => HenexResults.TryRead(file, sheets, faults) ?? AdmiePrices.TryRead(file, sheets, faults) ?? HenexSummary.TryRead(file, sheets, faults));

    /// <summary>The prices of several files. Where a publisher's files overlap, its highest version holds; other disagreements are refused.</summary>
    public static IReadOnlyList<PublishedPrice> Merge(IEnumerable<PriceFile> files)
    {
        var faults = new FaultList();
        var merged = new PriceList(faults);
        var offered = files.SelectMany(file => file.Prices, (file, price) => (File: file, Price: price));
        foreach (var rivals in offered.GroupBy(offer => (offer.Price.Start, offer.Price.Minutes, offer.Price.Market, offer.File.Zone)))
        {
            var newest = rivals.Max(offer => offer.File.Version);
            foreach (var (file, price) in rivals.Where(offer => offer.File.Version == newest))
            {
                merged.Add(price, file.Name);
            }
        }

        faults.ThrowIfAny();
        return merged.InOrder();
    }

    /// <summary>From <c>…_v02.xlsx</c> or <c>…_IMBABE_02.xlsx</c>; 1 for a file that was renamed.</summary>
    internal static int VersionInName(InputFile file) =>
        Version().Match(Path.GetFileName(file.Name)) is { Success: true } match ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 1;

    internal static bool IsMarkup(InputFile file) => file.Bytes.Take(1024).FirstOrDefault(b => b is > 0x20 and < 0x80) == '<' && !Workbook.Is(file);

    static PriceFile? Checked(Func<FaultList, PriceFile?> read)
    {
        var faults = new FaultList();
        var file = read(faults);
        faults.ThrowIfAny();
        return file is { Prices.Count: 0 } ? throw new RefusedException(file.Name, "the file holds no prices.") : file;
    }

    [GeneratedRegex("(?:_v|IMBABE_)([0-9]{1,3})(?![0-9])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Version();
}
