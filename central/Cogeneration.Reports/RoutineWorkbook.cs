using ClosedXML.Excel;
using Cogeneration.Core.Formats;
using Cogeneration.Reports.Workbooks;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Reports;

/// <summary>
/// A month as a workbook whose formulas lead from the hourly quantities to the net amount. No result is saved with a formula:
/// the spreadsheet program computes them all when it opens the file, and the first sheet sets them beside our own figures.
/// </summary>
public static class RoutineWorkbook
{
    public static byte[] Write(SettledMonth month)
    {
        var hours = RoutineColumns.Hours(month);
        var scheme = month.Statement.Scheme switch
        {
            Scheme.Dispatchable => DispatchableSheets.Of(month, hours),
            Scheme.FixedTariff => MonthlySheets.FixedTariff(hours),
            Scheme.Premium => MonthlySheets.Premium(hours),
            var other => throw new NotSupportedException($"The scheme {other} has no workbook."),
        };

        using var workbook = new XLWorkbook { FullCalculationOnLoad = true };
        AddStatement(workbook, month.Statement, scheme.Results);
        AddTerms(workbook, month.Inputs.Terms, scheme);
        foreach (var table in scheme.Tables.Prepend(hours))
        {
            table.AddTo(workbook);
        }

        return workbook.Bytes();
    }

    static void AddStatement(XLWorkbook workbook, Statement statement, Dictionary<string, string> formulas)
    {
        var sheet = workbook.AddTable("Statement", ["key", "workbook", "settled", "difference", "item", "περιγραφή"]);
        var (line, signed) = (1, "0");
        void Row(string key, Settlement.Wording.Phrase label, string formula, decimal settled)
        {
            // The inner rounding removes binary noise, so that half a cent is seen as half a cent.
            var decimals = settled.Scale;
            sheet.Cell(++line, 1).Put(key);
            sheet.Cell(line, 2).FormulaA1 = $"ROUND(ROUND({formula},{decimals + 5}),{decimals})";
            sheet.Cell(line, 3).Put(settled);
            sheet.Cell(line, 4).FormulaA1 = $"ROUND(B{line}-C{line},{decimals})";
            sheet.Cell(line, 5).Put(label.English);
            sheet.Cell(line, 6).Put(label.Greek);
            sheet.Range(line, 2, line, 4).Style.NumberFormat.Format = $"#,##0.{new string('0', decimals)}";
        }

        foreach (var figure in statement.Figures)
        {
            Row(figure.Key, figure.Label, formulas[figure.Key], figure.Value);
        }

        foreach (var item in statement.Lines)
        {
            Row(item.Key, item.Label, item.Kind == LineKind.Subtotal ? signed : formulas[item.Key], item.Eur);
            signed += item.Kind switch { LineKind.Payment => $"+B{line}", LineKind.Deduction => $"-B{line}", _ => "" };
        }

        Row("netEur", new("Net amount", "Καθαρό ποσό"), signed, statement.NetEur);
        sheet.Range(line, 1, line, 6).Style.Font.Bold = true;
        sheet.Columns(1, 4).Width = 18;
        sheet.Columns(5, 6).Width = 44;
    }

    /// <summary>Each term is a defined name, spelt as in terms.yaml, so that formulas read like the equations.</summary>
    static void AddTerms(XLWorkbook workbook, Terms terms, SchemeSheets scheme)
    {
        var sheet = workbook.AddTable("Terms", ["name", "value", "meaning"]);
        var routine = terms.Routine;
        (string, object?, string)[] ofScheme = terms.Scheme == Scheme.Dispatchable ? [("maxChpMwhPerHour", terms.MaxChpMwhPerHour, "ECHP_max of (5)")] :
        [
            ("annexApproved", terms.AnnexApproved ?? false, "Art. 11.4"), ("injectedMwh", terms.InjectedMwh, "Metered injection"),
            ("nonChpPriceEurPerMwh", terms.NonChpPriceEurPerMwh, "Fixed tariff only"),
            ("marketValueEurPerMwh", terms.MarketValueEurPerMwh, "Premium only"),
        ];
        (string Name, object? Value, string Meaning)[] given =
        [
            ("unitCode", terms.Unit, ""), ("settledMonth", terms.Month.ToString(), ""), ("scheme", terms.Scheme.ToWord(), ""),
            ("rulesVersion", Calculation.RulesVersion, ""),
            ("installedMw", terms.InstalledMw, "Below 1 MW any saving is enough"), ("tariffEurPerMwh", terms.TariffEurPerMwh, "FiT"),
            ("feeEurPerMwh", terms.FeeEurPerMwh, "Art. 22"),
            ("thresholdEfficiency", routine.ThresholdEfficiency, "ηκατ or ηcog"), ("chpEfficiency", routine.ChpEfficiency, "ηCHP"),
            ("referenceElectrical", routine.ReferenceElectrical, "ηe,r"), ("referenceHeat", routine.ReferenceHeat, "ηh,r"),
            ("powerLoss", (object?)routine.PowerLossCoefficient ?? "emax", "β, or the word emax"),
            ("maxOverallEfficiency", routine.MaxOverallEfficiency, "Limit of plausibility"),
            .. ofScheme,
        ];

        var line = 1;
        IXLCell Named(string name, string meaning)
        {
            sheet.Cell(++line, 1).Put(name);
            sheet.Cell(line, 3).Put(meaning);
            workbook.DefinedNames.Add(name, $"Terms!$B${line}");
            return sheet.Cell(line, 2);
        }

        Array.ForEach(given, term => Named(term.Name, term.Meaning).Put(term.Value));
        line++;
        foreach (var (name, formula, meaning) in scheme.Working)
        {
            Named(name, meaning).FormulaA1 = formula;
        }

        sheet.Columns(1, 2).Width = 24;
        sheet.Column(3).Width = 50;
    }
}
