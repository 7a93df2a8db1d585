using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Wording;
using static Cogeneration.Settlement.Explaining.WorkedStep;

namespace Cogeneration.Settlement.Explaining;

/// <summary>The working of Annex I.2.2.2, and of the tariff.</summary>
static class RoutineWorking
{
    const string Routine = "I.2.2.2";

    public static IEnumerable<WorkedStep> Quantities(RoutineResult result)
    {
        var (fuel, electricity, heat, emax) = result.Energies;
        yield return Given("I.2.2.1", new("Fuel", "Καύσιμο"), "F", fuel, "MWh");
        yield return Given("I.2.2.1", new("Electricity", "Ηλεκτρική ενέργεια"), "E", electricity, "MWh");
        yield return Given("I.2.2.1", new("Useful heat", "Χρήσιμη θερμότητα"), "H", heat, "MWh");
        if (result.Constants.UsesEmax)
        {
            yield return Given("I.2.2.1", new("Output in full condensing", "Παραγωγή σε πλήρη συμπύκνωση"), "Emax", emax, "MWh");
        }
    }

    public static IEnumerable<WorkedStep> Steps(RoutineResult result, Phrase cause, decimal installedMw, SavingTest test)
    {
        var (fuel, electricity, heat, _) = result.Energies;
        var steps = Quantities(result).ToList();
        if (result.OverallEfficiency is { } overall)
        {
            steps.Add(Equation(
                Routine, new("Overall efficiency", "Ολικός βαθμός απόδοσης"), "η", "(E + H)/F", $"({electricity} + {heat})/{fuel}", overall));
            steps.Add(
                Given(Routine, new("Threshold for full cogeneration", "Κατώφλι πλήρους συμπαραγωγής"), "ηκατ", result.Constants.ThresholdEfficiency));
        }

        if (result.HasChpPart || (result.Verdict == Verdict.Implausible && ChpRoutine.IsPlausible(result.Energies, result.Constants)))
        {
            steps.AddRange(ChpRoutine.ReachesThreshold(result.Energies, result.Constants) ? [] : Split(result));
        }

        if (result.HasChpPart)
        {
            steps.AddRange(Saving(result, installedMw, test));
        }

        var name = result.Verdict.Name();
        steps.Add(Finding(
            Routine, new("Verdict", "Χαρακτηρισμός"), result.IsPaid ? name : Phrase.Of(language => $"{name.In(language)}: {cause.In(language)}")));
        steps.Add(Given(Routine, new("CHP electricity", "Ηλεκτρική ενέργεια ΣΗΘΥΑ"), "E_CHP", result.ChpMwh, "MWh"));
        return steps;
    }

    public static WorkedStep Tariff(Terms terms)
    {
        Phrase title = new("Tariff", "Εγγυημένη τιμή");
        if (terms.GasTariff is not var (basis, overall, electrical, heat, gas, co2))
        {
            return Given("I.3.1", title, "FiT", terms.TariffEurPerMwh, "€/MWh");
        }

        FormattableString numbers = $"{basis} + (1 − ({overall} − {electrical})/{heat})/{electrical} · ({gas} + {0.37m} · {co2} · {electrical} − 26)";
        return Equation("I.3.1", title, "FiT", "fixed + (1 − (η − ηe)/ηhr)/ηe · (gas + 0.37 · CO2 · ηe − 26)", numbers, terms.TariffEurPerMwh, "€/MWh");
    }

    static IEnumerable<WorkedStep> Split(RoutineResult result)
    {
        var ((fuel, electricity, heat, emax), chp) = (result.Energies, result.Constants.ChpEfficiency);
        var lost = ChpRoutine.LostPower(result.Energies, result.Constants);
        Phrase loss = new("Lost power", "Απώλεια ισχύος");
        yield return result.Constants.PowerLossCoefficient is { } beta
            ? Equation(Routine, loss, "L", "β · H", $"{beta} · {heat}", lost, "MWh")
            : Equation(Routine, loss, "L", "max(Emax − E, 0)", $"max({emax} − {electricity}, 0)", lost, "MWh");
        if (Energies.Ratio(electricity + lost, fuel) is not { } non)
        {
            yield break;
        }

        yield return Equation(
            Routine, new("Efficiency without cogeneration", "Απόδοση χωρίς συμπαραγωγή"), "η_non", "(E + L)/F", $"({electricity} + {lost})/{fuel}", non);
        if (result.ChpFuelMwh is { } chpFuel)
        {
            yield return Equation(
                Routine, new("Electricity of the CHP part", "Ηλεκτρική ενέργεια συμπαραγωγικού μέρους"), "E_CHP", "(η_non · H − ηCHP · L)/(ηCHP − η_non)",
                $"({non} · {heat} − {chp} · {lost})/({chp} − {non})", result.SplitMwh, "MWh");
            yield return Equation(
                Routine, new("Fuel of the CHP part", "Καύσιμο συμπαραγωγικού μέρους"), "F_CHP", "F − (E − E_CHP)/η_non",
                $"{fuel} − ({electricity} − {result.SplitMwh})/{non}", chpFuel, "MWh");
        }
    }

    static IEnumerable<WorkedStep> Saving(RoutineResult result, decimal installedMw, SavingTest test)
    {
        var (reference, symbol, formula, fuel, electricity, saving) = test == SavingTest.ChpPart
            ? ("Art. 10.8", "PESR_CHP", "1 − F_CHP/(E_CHP/ηe,r + H/ηh,r)", result.ChpFuelMwh, result.SplitMwh, result.ChpSaving)
            : ("Art. 10.4", "PESR", "1 − F/(E/ηe,r + H/ηh,r)", result.Energies.FuelMwh, result.Energies.ElectricityMwh, result.Saving);
        if (saving is { } ratio)
        {
            yield return Equation(
                reference, new("Primary energy saving", "Εξοικονόμηση πρωτογενούς ενέργειας"), symbol, formula,
                $"1 − {fuel}/({electricity}/{result.Constants.ReferenceElectrical} + {result.Energies.HeatMwh}/{result.Constants.ReferenceHeat})", ratio);
        }

        var limit = Phrase.Of(language =>
            $"{symbol} {(PrimaryEnergySaving.IsSmall(installedMw) ? ">" : "≥")} {language.Short(PrimaryEnergySaving.Required(installedMw))}");
        yield return Finding(reference, new("Required saving", "Απαιτούμενη εξοικονόμηση"), limit);
    }
}
