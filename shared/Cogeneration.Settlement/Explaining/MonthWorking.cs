using Cogeneration.Settlement.Contract;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;
using static Cogeneration.Settlement.Explaining.WorkedStep;

namespace Cogeneration.Settlement.Explaining;

/// <summary>The working of a month that is settled on its sums.</summary>
static class MonthWorking
{
    public static IEnumerable<WorkedStep> Hour(JudgedHour hour, Phrase? leftOutBecause) => RoutineWorking.Quantities(hour.Result).Append(Finding(
        "Art. 10.4",
        new("In the month's sums", "Στα αθροίσματα του μήνα"),
        leftOutBecause is { } cause ? new($"left out: {cause.English}", $"δεν προσμετράται: {cause.Greek}") : new("counted", "προσμετράται")));

    public static IEnumerable<WorkedStep> Share(InjectedShare share) =>
    [
        Given("Art. 11", new("Generated in all hours", "Παραγωγή όλων των ωρών"), "ΣE", share.GeneratedMwh, "MWh"),
        Given("Art. 11", new("Metered injection", "Μετρημένη έγχυση"), "MQ", share.InjectedMwh, "MWh"),
        Equation(
            "Art. 11", new("Contract quantity", "Συμβατική ποσότητα"), "Q", "E_CHP · MQ/max(ΣE, MQ)",
            $"{share.ChpMwh} · {share.InjectedMwh}/max({share.GeneratedMwh}, {share.InjectedMwh})", share.ContractMwh, "MWh"),
        Equation("Art. 11", new("Other energy", "Λοιπή ενέργεια"), "N", "MQ − Q", $"{share.InjectedMwh} − {share.ContractMwh}", share.NonChpMwh, "MWh"),
    ];

    public static IEnumerable<WorkedStep> Total(Statement statement, InjectedShare share)
    {
        var (chp, other, fee) = (statement.Lines[0], statement.Lines[1], statement.Lines[2]);
        yield return Equation(fee.Reference, fee.Label, "", "MQ · fee", $"{share.InjectedMwh} · {fee.EurPerMwh}", fee.Eur, "€");
        yield return Equation("Art. 11", new("Net amount", "Καθαρό ποσό"), "", "", $"{chp.Eur} + {other.Eur} − {fee.Eur}", statement.NetEur, "€");
    }
}
