using Cogeneration.Core.Calendar;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Inputs;
using static Cogeneration.Reports.Workbooks.FormulaTable;

namespace Cogeneration.Reports.Workbooks;

/// <summary>Annex I (1) to (7.8) as formulas, a row for each period.</summary>
static class DispatchableSheets
{
    const int PerHour = MarketMonth.PeriodsPerHour;

    public static SchemeSheets Of(SettledMonth month, FormulaTable hours)
    {
        var start = month.Statement.Month.Start;
        int PeriodOf(Instant time) => (int)((time - start).TotalMinutes / 15);
        var upward = month.Inputs.Steps.Where(step => step.Direction == Direction.Up).OrderBy(step => (step.Start, step.Step)).ToList();
        var stepsOf = upward.Index().ToLookup(step => PeriodOf(step.Item.Start), step => step.Index);
        var (periods, steps) = (new FormulaTable("Periods", month.Periods.Count), new FormulaTable("Steps", upward.Count));
        Func<int, string> OfSteps(string key) => period =>
            stepsOf.Contains(period) ? $"SUM({steps.Range(key, stepsOf[period].First(), stepsOf[period].Count())})" : "0";

        Inputs(periods, month, PeriodOf);
        ContractQuantity(periods, hours);
        Exchange(periods);
        Balancing(periods.Formula("steps_mwh", OfSteps("mwh")).Formula("steps_eur", OfSteps("credit_eur")));
        steps.Input("start", row => upward[row].Start.ToAthensIso())
            .Input("step", row => upward[row].Step)
            .Input("mwh", row => upward[row].Mwh)
            .Input("price", row => upward[row].PriceEurPerMwh)
            .Formula("Q", row => periods.Cell("Q", PeriodOf(upward[row].Start)))
            .Formula("bottom", row => row > 0 && upward[row - 1].Start == upward[row].Start
                ? steps.Cell("top", row - 1)
                : $"MAX({periods.Cell("P_3", PeriodOf(upward[row].Start))},0)")
            .Formula("top", "[bottom]+[mwh]")
            .Formula("credit_eur", Priced("MAX(MIN([Q],[top])-[bottom],0)", "[price]"));
        hours.Formula("E_for_cap", "IF(AND([ec_ok],[E]>0),[E],0)");

        string Sum(string key) => $"SUM({periods.Range(key)})";
        return new SchemeSheets(
            [periods, steps],
            [
                ("generatedMwh", $"SUM({hours.Range("E_for_cap")})", "ΣE of (5)"),
                ("capMwh", $"IF(generatedMwh>0,maxChpMwhPerHour/4*{Sum("MQ_for_cap")}/generatedMwh,0)", "(5): the cap for one period"),
                ("meanMwh", $"AVERAGE({periods.Range("E_D")})", "(6): the mean of E_D"),
                ("factor", "IF(meanMwh>capMwh,capMwh/meanMwh,1)", "(6): the cap factor"),
                ("quantityMwh", Sum("Q"), "(6): ΣQ"),
            ],
            new()
            {
                ["chpMwh"] = $"SUM({hours.Range("e_chp_mwh")})",
                ["capFactor"] = "factor",
                ["contractMwh"] = "quantityMwh",
                ["tariffValueEur"] = "quantityMwh*tariffEurPerMwh",
                ["dayAheadEur"] = Sum("dam_eur"),
                ["intradayEur"] = $"{Sum("idm1_eur")}+{Sum("idm2_eur")}+{Sum("idm3_eur")}",
                ["balancingEur"] = $"{Sum("steps_eur")}+{Sum("balancing_eur")}",
                ["imbalanceEur"] = Sum("imbalance_eur"),
                ["feeEur"] = "quantityMwh*feeEurPerMwh",
            });
    }

    static void Inputs(FormulaTable periods, SettledMonth month, Func<Instant, int> periodOf)
    {
        var rows = month.Inputs.Balancing.OrderBy(row => row.Start).ToList();
        (string Key, Func<BalancingRow, object?> Value)[] columns =
        [
            ("start", row => row.Start.ToAthensIso()), ("MQ", row => row.MqMwh), ("FIMB", row => row.FimbMwh),
            ("mfrr_up", row => row.MfrrUpMwh), ("mfrr_dn", row => row.MfrrDnMwh), ("afrr_up", row => row.AfrrUpMwh), ("afrr_dn", row => row.AfrrDnMwh),
            ("bep_up", row => row.BepUp), ("bep_dn", row => row.BepDn), ("offer_up", row => row.AfrrOfferUp), ("offer_dn", row => row.AfrrOfferDn),
            ("imbalance_price", row => row.ImbalancePrice),
        ];
        Array.ForEach(columns, column => periods.Input(column.Key, period => column.Value(rows[period])));
        foreach (var auction in Enum.GetValues<Auction>())
        {
            var byPeriod = month.Inputs.Exchange.Where(row => row.Market == auction)
                .SelectMany(row => Enumerable.Range(periodOf(row.Start), row.Minutes / 15).Select(period => (period, row))).ToDictionary();
            var name = auction.ToString().ToLowerInvariant();
            periods.Input($"{name}_position", period => byPeriod.GetValueOrDefault(period) is { } row ? row.PositionMwh * 15 / row.Minutes : null)
                .Input($"{name}_price", period => byPeriod.GetValueOrDefault(period)?.PriceEurPerMwh);
        }
    }

    static void ContractQuantity(FormulaTable periods, FormulaTable hours) => periods
        .Formula("E_CHP", period => hours.Cell("e_chp_mwh", period / PerHour))
        .Formula("at_boundary", period => $"IF([E_CHP]>0,[E_CHP]*MAX([MQ],0)/{hours.Cell("E", period / PerHour)},0)")
        .Formula("INST", "MAX([MQ]-[FIMB],0)")
        .Formula("E_D", "MIN([at_boundary],[INST])")
        .Formula("MQ_for_cap", period => $"IF({hours.Cell("E_for_cap", period / PerHour)}>0,MAX([MQ],0),0)")
        .Formula("Q", "[E_D]*factor");

    static void Exchange(FormulaTable periods)
    {
        periods.Formula("dam_eur", Priced("MIN([Q],MAX([dam_position],0))", "[dam_price]"));
        for (var n = 1; n <= 3; n++)
        {
            var (before, after, price) = (n == 1 ? "[dam_position]" : $"[P_{n - 1}]", $"[P_{n}]", $"[idm{n}_price]");
            periods.Formula($"P_{n}", $"IF(ISNUMBER([idm{n}_position]),[idm{n}_position],{before})")
                .Formula($"idm{n}_adjusted", $"IF(NOT(ISNUMBER({price})),\"\",IF({after}>={before},MAX({price},0),IF(ISNUMBER([dam_price]),MIN({price},[dam_price]),\"\")))")
                .Formula($"idm{n}_eur", Priced($"MIN([Q],MAX({after},0))-MIN([Q],MAX({before},0))", $"[idm{n}_adjusted]"));
        }
    }

    /// <summary>MAX and MIN pass over a blank offer.</summary>
    static void Balancing(FormulaTable periods) => periods
        .Formula("balancing_mwh", "IF([mfrr_up]+[mfrr_dn]+[afrr_up]+[afrr_dn]>0,MAX([Q]-MAX([P_3],0)-[steps_mwh],0),0)")
        .Formula("balancing_price", "IF(ROUND([mfrr_up]+[afrr_up]-[mfrr_dn]-[afrr_dn],9)>=0,"
            + "IF(ISNUMBER([bep_up]),IF([afrr_up]>0,MAX([bep_up],[offer_up]),[bep_up]),\"\"),"
            + "IF(ISNUMBER([bep_dn]),IF([afrr_dn]>0,MIN([bep_dn],[offer_dn]),[bep_dn]),\"\"))")
        .Formula("balancing_eur", Priced("[balancing_mwh]", "[balancing_price]"))
        .Formula("imbalance_eur", Priced("MAX([Q]-[INST],0)", "[imbalance_price]"));
}
