using Cogeneration.Core.Faults;
using Cogeneration.Settlement.Contract;
using Cogeneration.Settlement.Credits;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Schemes;

/// <summary>Annex I.2.2.5: the contract quantity is made up to the tariff, from whatever the markets paid for it.</summary>
sealed class DispatchableScheme : SchemeRules
{
    public override Phrase Title => new("Dispatchable unit", "Κατανεμόμενη μονάδα ΣΗΘΥΑ");

    public override bool SettlesByPeriod => true;

    internal override IReadOnlyList<string> TermKeys => ["maxChpMwhPerHour"];

    /// <summary>Each total is rounded to cents, and the supplement is taken from the rounded totals so that the lines add up.</summary>
    public static Statement StatementOf(Terms terms, JudgedHour[] hours, MonthlyCap cap, PeriodCredits credits)
    {
        static StatementLine Credit(string key, Phrase label, string reference, decimal eur) =>
            new(key, LineKind.Deduction, label, reference, Rounded.Cents(eur));
        List<StatementLine> lines =
        [
            StatementLine.Priced("tariffValueEur", LineKind.Payment, new("Value at the tariff", "Αξία στην εγγυημένη τιμή"), "(7)", cap.ContractMwh, terms.TariffEurPerMwh),
            Credit("dayAheadEur", new("Day-ahead credit", "Πίστωση Αγοράς Επόμενης Ημέρας"), "(7.1)", credits.DayAheadEur),
            Credit("intradayEur", new("Intraday credit", "Πίστωση Ενδοημερήσιας Αγοράς"), "(7.2), (7.3)", credits.IntradayEur),
            Credit("balancingEur", new("Balancing credit", "Πίστωση Αγοράς Εξισορρόπησης"), "(7.4)–(7.6)", credits.BalancingEur),
            Credit("imbalanceEur", new("Imbalance credit", "Πίστωση Εκκαθάρισης Αποκλίσεων"), "(7.7), (7.8)", credits.ImbalanceEur),
        ];
        lines.Add(new("supplementEur", LineKind.Subtotal, new("Supplement", "Συμπληρωματική χρεοπίστωση"), "(7)", Rounded.Cents(
            lines.Sum(line => line.SignedEur))));
        lines.Add(StatementLine.Fee(cap.ContractMwh, terms.FeeEurPerMwh));

        Figure[] figures =
        [
            Figure.Chp(hours.Sum(hour => hour.Result.ChpMwh)),
            Figure.Ratio("capFactor", new("Cap factor", "Συντελεστής άνω ορίου"), cap.Factor),
            Figure.Contract(cap.ContractMwh),
        ];
        return new Statement(terms.Unit, terms.Month, terms.Scheme, Calculation.RulesVersion, figures, lines)
        {
            Verdicts =
                [.. hours.CountBy(hour => hour.Result.Verdict).OrderBy(count => count.Key).Select(count => new VerdictCount(count.Key, count.Value))],
        };
    }

    internal override SettledMonth Settle(MonthInputs inputs, FaultList faults)
    {
        var hours = HourlyRoutine.JudgeMonth(inputs, faults);
        var market = new MarketMonthData(inputs, faults);
        faults.ThrowIfAny();
        return new DispatchableMonth(inputs, hours, market, faults);
    }

    private protected override IEnumerable<string> Lacking(Terms terms) => terms.MaxChpMwhPerHour is null ? ["maxChpMwhPerHour"] : [];
}
