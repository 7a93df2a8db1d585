using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Markets;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Series;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Imports;

/// <summary>Tells what a file is from its content, and reads it.</summary>
sealed class Recogniser(RegistryView registry, ImportOptions options)
{
    static readonly string[] DataEndings = [".csv", ".tsv", ".txt", ".xls", ".xlsx", ".xlsm", ".ods", ".xml"];

    static readonly Phrase NoSteps = new(
        "It lists no step. To clear a month's steps, name the month.",
        "Δεν έχει κανένα βήμα. Για να διαγραφούν τα βήματα ενός μήνα, ορίστε τον μήνα.");

    readonly TableOwners owners = new(registry, options.Unit);

    /// <summary>Faults go into the file's report.</summary>
    public ReadFile Read(InputFile file, bool oneOfSeveral)
    {
        SeriesKind? kind = null;
        try
        {
            if (PriceFiles.IsMarkup(file))
            {
                return PriceFiles.TryRead(file) is { } published ? Prices(file, published) : Signed(file);
            }

            var sheets = Sheets.Read(file, options.Tables);
            kind = KindOf(file, sheets);
            return kind is { } known ? Table(file, sheets, known)
                : PriceFiles.TryRead(file, sheets) is { } prices ? Prices(file, prices)
                : throw Unknown(file, sheets);
        }
        catch (RefusedException refusal)
        {
            var bystander = oneOfSeveral && kind is null && !DataEndings.Any(ending => file.Name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));
            return new ReadFile(
                file, new FileReport(file.Name, kind, null, bystander ? FileOutcome.Skipped : FileOutcome.Refused, bystander ? [] : refusal.Faults));
        }
    }

    static SeriesKind? KindOf(InputFile file, IReadOnlyList<Sheet> sheets)
    {
        SeriesKind?[] matches =
        [
            ExchangeTable.Recognises(sheets) ? SeriesKind.Positions : null,
            BalancingTable.Recognises(sheets) ? SeriesKind.Balancing : null,
            StepsTable.Recognises(sheets) ? SeriesKind.Steps : null,
            Core.Tables.Table.HasColumns(sheets, SeriesRows.HeatingValue) ? SeriesKind.HeatingValues : null,
            Core.Tables.Table.HasColumns(sheets, SeriesRows.Injected) ? SeriesKind.Injection : null,
            SmallTables.MonthlyPriceColumns.Any(column => Core.Tables.Table.HasColumns(sheets, column)) ? SeriesKind.MonthlyPrices : null,
        ];
        return matches.OfType<SeriesKind>().ToList() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new RefusedException(
                file.Name, $"it holds {string.Join(" and ", several.Select(Core.Formats.Words.ToWord))}. Save each as a file of its own."),
        };
    }

    static RefusedException Unknown(InputFile file, IReadOnlyList<Sheet> sheets) => new(file.Name, SecondaryTable.Recognises(sheets)
        ? "these are hourly quantities, which are taken only from the plant's signed file. To settle them without one, use 'calc'."
        : "this is no published price file, and no table with a known header. A table needs 'start' and one of position_mwh, mq_mwh, step or heating_value; "
            + "or 'month' and injected_mwh or a monthly price. 'cogen-central template' writes one to fill in.");

    static ReadFile Signed(InputFile file) =>
        new(file, new FileReport(file.Name, null, Envelope.Open(file).Signer.Name, FileOutcome.Ready, []) { IsSigned = true });

    static ReadFile Prices(InputFile file, PriceFile prices) => !prices.IsGreek
        ? throw new RefusedException(file.Name, $"these are the prices of the bidding zone {prices.Zone}, not of Greece ({PriceFile.GreekZone}).")
        : prices.Prices.FirstOrDefault(price => price.Minutes is not (15 or 60)
            || price.Start.ToUnixTimeSeconds() % (price.Minutes * 60) != 0) is { } odd
        ? throw new RefusedException(
            file.Name, $"it has a period of {odd.Minutes} minutes from {odd.Start}. The Greek markets have hours and quarter-hours.")
        : ReadFile.Of(file, SeriesKind.Prices, null, prices.Prices.Select(price => (SeriesStore.Market, SeriesRows.Of(price)))) with
        {
            Publisher = prices.Layout switch { PriceLayout.AdmieImbalance => "ADMIE", PriceLayout.Entsoe => "ENTSO-E", _ => "HEnEx" },
            Edition = prices.Version,
        };

    ReadFile Table(InputFile file, IReadOnlyList<Sheet> sheets, SeriesKind kind)
    {
        var (tables, month) = (options.Tables, options.Month);
        var unit = kind is SeriesKind.MonthlyPrices or SeriesKind.Injection ? null : owners.Of(file, sheets, kind);
        IEnumerable<(string, SeriesRow)> Own(IEnumerable<SeriesRow> rows) => rows.Select(row => (unit!, row));
        var read = ReadFile.Of(file, kind, unit, kind switch
        {
            SeriesKind.Positions => Own(ExchangeTable.Read(file, tables, month).Select(SeriesRows.Of)),
            SeriesKind.Balancing => Own(BalancingTable.Read(file, tables, month).Select(SeriesRows.Of)),
            SeriesKind.Steps => Own(StepsTable.Read(file, tables, month).Select(SeriesRows.Of)),
            SeriesKind.HeatingValues => Own(SmallTables.HeatingValues(file, sheets, options)),
            SeriesKind.Injection => SmallTables.Injection(file, sheets, options, owners),
            _ => SmallTables.MonthlyPrices(file, sheets, options),
        });
        if (read.Parts.Count == 0)
        {
            read = kind != SeriesKind.Steps ? throw new RefusedException(file.Name, "the table has a header and no rows.")
                : month is { } emptied ? read with { Parts = [new SeriesPart(unit!, emptied, PackedSeries.Pack([]))], Reading = $"{emptied} " }
                : read with { Report = read.Report with { Outcome = FileOutcome.Skipped, Note = NoSteps } };
        }

        var only = read.Parts.Select(part => part.Unit).Distinct().ToList() is [not SeriesStore.Market and var one] ? one : unit;
        return read with
        {
            Report = read.Report with { Unit = only },
            Reading = $"{read.Reading}{tables.Zone.Id} {tables.DecimalMark} {tables.DateOrder} {tables.CodePage}".TrimEnd(),
        };
    }
}
