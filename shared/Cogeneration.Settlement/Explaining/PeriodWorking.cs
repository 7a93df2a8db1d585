using Cogeneration.Settlement.Contract;
using Cogeneration.Settlement.Credits;
using Cogeneration.Settlement.Detail;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Wording;
using static Cogeneration.Settlement.Explaining.WorkedStep;

namespace Cogeneration.Settlement.Explaining;

/// <summary>The working of equations (1) to (7.8). Results are those of the calculation itself; nothing is computed a second way.</summary>
static class PeriodWorking
{
    public static IEnumerable<WorkedStep> ContractQuantity(PeriodDetail period, RoutineResult hour, BalancingRow row, MonthlyCap cap)
    {
        Phrase boundary = new("At the grid boundary", "Στο όριο Συστήματος-Παραγωγού");
        Phrase limit = new("Cap for one period", "Άνω όριο ανά περίοδο");
        Phrase factor = new("Cap factor", "Συντελεστής άνω ορίου");
        yield return hour.IsPaid
            ? Equation("(1)", boundary, "E'", "E_CHP · max(MQ, 0)/E", $"{hour.ChpMwh} · max({row.MqMwh}, 0)/{hour.Energies.ElectricityMwh}", period.AtBoundaryMwh, "MWh")
            : Given("(1)", boundary, "E'", period.AtBoundaryMwh, "MWh");
        yield return Equation(
            "(2)", new("Instructed energy", "Επιβεβλημένη ενέργεια"), "INST", "max(MQ − FIMB, 0)", $"max({row.MqMwh} − {row.FimbMwh}, 0)",
            period.InstructedMwh, "MWh");
        yield return Equation(
            "(3), (4)", new("Within the instruction", "Εντός της εντολής κατανομής"), "E_D", "min(E', INST)",
            $"min({period.AtBoundaryMwh}, {period.InstructedMwh})", period.WithinInstructionMwh, "MWh");
        yield return cap.GeneratedMwh > 0
            ? Equation("(5)", limit, "cap", "E_CHP,max/4 · ΣMQ⁺/ΣE", $"{cap.MaxChpMwhPerHour}/4 · {cap.InjectedMwh}/{cap.GeneratedMwh}", cap.PeriodMwh, "MWh")
            : Given("(5)", limit, "cap", 0, "MWh");
        yield return Equation(
            "(6)", new("Mean of the month", "Μέσος όρος του μήνα"), "mean", "ΣE_D/k", $"{cap.WithinInstructionMwh}/{cap.Periods}", cap.MeanMwh, "MWh");
        yield return cap.MeanMwh > 0
            ? Equation("(6)", factor, "capFactor", "min(cap/mean, 1)", $"min({cap.PeriodMwh}/{cap.MeanMwh}, 1)", cap.Factor)
            : Given("(6)", factor, "capFactor", cap.Factor);
        yield return Equation(
            "(6)", new("Contract quantity", "Συμβατική ποσότητα"), "Q", "E_D · capFactor", $"{period.WithinInstructionMwh} · {cap.Factor}",
            period.ContractMwh, "MWh");
    }

    public static IEnumerable<WorkedStep> Money(PeriodDetail period, IEnumerable<Credit> credits, Terms terms)
    {
        var q = period.ContractMwh;
        return
        [
            RoutineWorking.Tariff(terms),
            Equation("(7)", new("Value at the tariff", "Αξία στην εγγυημένη τιμή"), "V", "Q · FiT", $"{q} · {terms.TariffEurPerMwh}", period.TariffValueEur, "€"),
            .. credits.Select(credit => Credited(credit, q, period.DayAheadEurPerMwh)),
            Equation(
                "(7)", new("Supplement", "Συμπληρωματική χρεοπίστωση"), "A", "V − DAM − IDM − RTBM − IMB",
                $"{period.TariffValueEur} − {period.DayAheadEur} − {period.IntradayEur} − {period.BalancingEur} − {period.ImbalanceEur}",
                period.SupplementEur, "€"),
            Equation("Art. 22", new("Operator's fee", "Τέλος Διαχειριστή"), "", "Q · fee", $"{q} · {terms.FeeEurPerMwh}", period.FeeEur, "€"),
        ];
    }

    static WorkedStep Credited(Credit credit, decimal q, decimal? dayAheadPrice)
    {
        var (from, to, price, eur) = (Math.Max(credit.From, 0), Math.Max(credit.To, 0), credit.EurPerMwh, credit.Mwh * credit.EurPerMwh ?? 0);
        switch (credit.Kind, credit.Row)
        {
            case (CreditKind.DayAhead, _):
                return Equation("(7.1)", new("Day-ahead credit", "Πίστωση Αγοράς Επόμενης Ημέρας"), "DAM", "min(Q, P⁺) · DAMP", $"min({q}, {to}) · {price}", eur, "€");
            case (CreditKind.Intraday, ExchangeRow row):
                var (number, purchase) = ((int)row.Market, credit.To < credit.From);
                return Equation(
                    number == 1 ? "(7.3)" : "(7.2)",
                    new($"Intraday auction {number}, {(purchase ? "purchase" : "sale")}", $"Ενδοημερήσια δημοπρασία {number}, {(purchase ? "αγορά" : "πώληση")}"),
                    "IDM", $"[min(Q, P_new⁺) − min(Q, P_before⁺)] · {(purchase ? "min(IDMP, DAMP)" : "max(IDMP, 0)")}",
                    $"[min({q}, {to}) − min({q}, {from})] · {(purchase ? "min" : "max")}({row.PriceEurPerMwh}, {(purchase ? dayAheadPrice : 0)})", eur, "€");
            case (CreditKind.Step, StepRow step):
                return Equation(
                    "(7.6)", new($"Upward step {step.Step}", $"Ανοδικό βήμα {step.Step}"), "RTBM", "max(min(Q, top) − bottom, 0) · OPBE",
                    $"max(min({q}, {to}) − {from}, 0) · {price}", eur, "€");
            case (CreditKind.Balancing, BalancingRow row):
                return Balancing(row, q, from, eur);
            default:
                return Equation(
                    "(7.7), (7.8)", new("Imbalance credit", "Πίστωση Εκκαθάρισης Αποκλίσεων"), "IMB", "max(Q − INST, 0) · IP",
                    $"max({q} − {from}, 0) · {price}", eur, "€");
        }
    }

    static WorkedStep Balancing(BalancingRow row, decimal q, decimal floor, decimal eur)
    {
        var (title, name, pick, price) = BalancingCredits.IsUpward(row)
            ? (new Phrase("Balancing credit, upward", "Πίστωση εξισορρόπησης, ανοδική"), "BEP_up", "max", row.BepUp)
            : (new Phrase("Balancing credit, downward", "Πίστωση εξισορρόπησης, καθοδική"), "BEP_dn", "min", row.BepDn);
        return BalancingCredits.Offer(row) is { } offer
            ? Equation("(7.5)", title, "RTBM", $"max(Q − P_final⁺ − steps, 0) · {pick}({name}, OPBE)", $"max({q} − {floor}, 0) · {pick}({price}, {offer})", eur, "€")
            : Equation("(7.4)", title, "RTBM", $"max(Q − P_final⁺ − steps, 0) · {name}", $"max({q} − {floor}, 0) · {price}", eur, "€");
    }
}
