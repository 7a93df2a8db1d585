using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Routine;

/// <summary>Why there is no CHP electricity. The words hold no figures of the hour, so that like hours can be listed together.</summary>
public static class Causes
{
    public static Phrase Of(JudgedHour hour) => hour.Result.Verdict == Verdict.Unreliable ? Flags(hour) : Of(hour.Result);

    internal static Phrase Of(RoutineResult result) => result switch
    {
        { Verdict: Verdict.Idle, Energies.ElectricityMwh: <= 0 } => new("no electricity was generated", "δεν παράχθηκε ηλεκτρική ενέργεια"),
        { Verdict: Verdict.Idle, Energies.FuelMwh: <= 0 } => new("no fuel was measured", "δεν μετρήθηκε καύσιμο"),
        { Verdict: Verdict.Idle } => new("no useful heat was delivered", "δεν αποδόθηκε χρήσιμη θερμότητα"),
        { Verdict: Verdict.Implausible } when !ChpRoutine.IsPlausible(result.Energies, result.Constants) =>
            AboveLimit(result.Constants.MaxOverallEfficiency),
        { Verdict: Verdict.Implausible } => new("the power loss leaves no CHP part", "η απώλεια ισχύος δεν αφήνει συμπαραγωγικό μέρος"),
        { Verdict: Verdict.LowSaving } => new("the primary energy saving is too low", "η εξοικονόμηση πρωτογενούς ενέργειας δεν επαρκεί"),
        { Verdict: Verdict.NoAnnex } => new("the unit has no approved technical annex", "η μονάδα δεν έχει εγκεκριμένο τεχνικό προσάρτημα"),
        _ => new("no hour is reliable and plausible", "καμία ώρα δεν είναι αξιόπιστη και εύλογη"),
    };

    internal static Phrase AboveLimit(decimal maxOverallEfficiency) => new(
        $"output is above {Language.English.Percent(maxOverallEfficiency, 0)} of the fuel",
        $"η παραγωγή υπερβαίνει το {Language.Greek.Percent(maxOverallEfficiency, 0)} του καυσίμου");

    static Phrase Flags(JudgedHour hour)
    {
        var doubted = Energies.NamesFor(hour.Result.Constants).Select(name => hour.Measured.Find(name)!).Where(quantity => !quantity.Reliable).ToList();
        var reasons = doubted.SelectMany(quantity => quantity.Reasons).Where(reason => reason.Kind != ReasonKind.StandIn).Distinct().ToList();
        return Phrase.Of(language =>
        {
            var names = string.Join(", ", doubted.Select(quantity => Names.OfQuantity(quantity.Name).In(language)));
            var causes = reasons.Select(reason => reason.Kind.Name().In(language) + (reason.Point is null ? "" : $" ({reason.Point})"));
            return reasons.Count > 0 ? $"{names}: {string.Join(", ", causes)}"
                : language == Language.Greek ? $"{names}: αρνητικός δείκτης"
                : $"{names}: flagged unreliable";
        });
    }
}
