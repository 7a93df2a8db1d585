using static Cogeneration.Reports.Workbooks.FormulaTable;

namespace Cogeneration.Reports.Workbooks;

/// <summary>Art. 10.4 and 11 as formulas: the routine once more, on one row of sums.</summary>
static class MonthlySheets
{
    public static SchemeSheets FixedTariff(FormulaTable hours) =>
        Of(hours, "quantityMwh*tariffEurPerMwh", Priced("injectedMwh-quantityMwh", "nonChpPriceEurPerMwh"));

    public static SchemeSheets Premium(FormulaTable hours) =>
        Of(hours, $"quantityMwh*tariffEurPerMwh-{Priced("quantityMwh", "marketValueEurPerMwh")}", "0");

    static SchemeSheets Of(FormulaTable hours, string chpEur, string nonChpEur)
    {
        hours.Formula("counted", "IF(AND([reliable],[plausible]),1,0)").Formula("E_for_share", "IF([ec_ok],[E],MIN([E],installedMw))");
        var month = new FormulaTable("Sums", 1).Formula("hours", $"SUM({hours.Range("counted")})");
        foreach (var key in new[] { "F", "E", "H", "Emax" })
        {
            month.Formula(key, $"SUMPRODUCT({hours.Range("counted")},{hours.Range(key)})");
        }

        month.Formula("reliable", "[hours]>0").Routine("pesr");
        var (fuel, electricity, heat) = (month.Cell("F", 0), month.Cell("E", 0), month.Cell("H", 0));
        return new SchemeSheets(
            [month],
            [
                ("monthVerdict", $"IF(AND(installedMw>=1,NOT(annexApproved)),\"no-annex\",{month.Cell("verdict", 0)})", "Art. 10.4, 11.4"),
                ("generatorChpMwh", $"IF(monthVerdict=\"no-annex\",0,{month.Cell("e_chp_mwh", 0)})", "E_CHP"),
                ("generatedMwh", $"SUM({hours.Range("E_for_share")})", "ΣE, an unreliable hour up to the installed capacity"),
                ("quantityMwh", "IF(injectedMwh>0,generatorChpMwh*injectedMwh/MAX(generatedMwh,injectedMwh),0)", "Q"),
            ],
            new()
            {
                ["chpMwh"] = "generatorChpMwh",
                ["injectedMwh"] = "injectedMwh",
                ["contractMwh"] = "quantityMwh",
                ["nonChpMwh"] = "injectedMwh-quantityMwh",
                ["overallEfficiency"] = $"({electricity}+{heat})/{fuel}",
                ["pesr"] = $"1-{fuel}/({electricity}/referenceElectrical+{heat}/referenceHeat)",
                ["chpEur"] = chpEur,
                ["nonChpEur"] = nonChpEur,
                ["feeEur"] = "injectedMwh*feeEurPerMwh",
            });
    }
}
