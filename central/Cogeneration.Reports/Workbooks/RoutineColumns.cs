using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement;

namespace Cogeneration.Reports.Workbooks;

/// <summary>
/// Annex I.2.2.2 as formulas. A spreadsheet computes in binary, so each comparison with a limit is made on a difference
/// rounded to nine decimals or more: a value exactly on the limit then falls on the same side as it does for us.
/// </summary>
static class RoutineColumns
{
    public static FormulaTable Hours(SettledMonth month)
    {
        var table = new FormulaTable("Hours", month.Hours.Count).Input("start", hour => month.Hours[hour].Start.ToAthensIso());
        foreach (var name in new[] { SecondaryQuantity.Fuel, SecondaryQuantity.Electricity, SecondaryQuantity.UsefulHeat, SecondaryQuantity.FullCondensing })
        {
            table.Input($"{name}_kwh", hour => month.Hours[hour].Measured.Find(name)?.Kwh)
                .Input($"{name}_ok", hour => month.Hours[hour].Measured.Find(name)?.Reliable);
        }

        return table
            .Formula("F", "[fc_kwh]/1000")
            .Formula("E", "[ec_kwh]/1000")
            .Formula("H", "[hchp_kwh]/1000")
            .Formula("Emax", "[emax_kwh]/1000")
            .Formula("reliable", "AND([fc_ok],[ec_ok],[hchp_ok],IF(ISNUMBER(powerLoss),TRUE,[emax_ok]=TRUE))")
            .Routine("pesr_chp");
    }

    /// <summary>From the columns F, E, H, Emax and reliable to verdict and e_chp_mwh.</summary>
    /// <param name="tested">The saving that must reach the limit: <c>pesr_chp</c> or <c>pesr</c>.</param>
    public static FormulaTable Routine(this FormulaTable table, string tested) => table
        .Formula("plausible", "ROUND([E]+[H]-maxOverallEfficiency*[F],9)<=0")
        .Formula("L", "IF(ISNUMBER(powerLoss),powerLoss*[H],MAX([Emax]-[E],0))")
        .Formula("eta_non", "IF([F]>0,([E]+[L])/[F],0)")
        .Formula("kind", "IF(NOT([reliable]),\"unreliable\",IF(MIN([F],[E],[H])<=0,\"idle\",IF(NOT([plausible]),\"implausible\","
            + "IF(ROUND([E]+[H]-thresholdEfficiency*[F],9)>=0,\"full\","
            + "IF(ROUND(MIN([eta_non]*[H]-chpEfficiency*[L],chpEfficiency-[eta_non]),12)<=0,\"implausible\",\"partial\")))))")
        .Formula("split_mwh", "IF([kind]=\"full\",[E],IF([kind]=\"partial\",([eta_non]*[H]-chpEfficiency*[L])/(chpEfficiency-[eta_non]),0))")
        .Formula("f_chp_mwh", "IF([split_mwh]>0,[F]-([E]-[split_mwh])/[eta_non],\"\")")
        .Formula("pesr_chp", "IF([split_mwh]>0,1-[f_chp_mwh]/([split_mwh]/referenceElectrical+[H]/referenceHeat),\"\")")
        .Formula("pesr", "IF([split_mwh]>0,1-[F]/([E]/referenceElectrical+[H]/referenceHeat),\"\")")
        .Formula("verdict", $"IF([split_mwh]>0,IF(IF(installedMw<1,ROUND([{tested}],12)>0,ROUND([{tested}],12)>=0.1),[kind],\"low-saving\"),[kind])")
        .Formula("e_chp_mwh", "IF([verdict]=[kind],[split_mwh],0)");
}
