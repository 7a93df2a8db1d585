using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Efficiencies;

/// <summary>ηe,r and ηh,r as fractions, and any rule behind them that we could not confirm from the regulation's text.</summary>
public sealed record ProposedEfficiencies(decimal Electrical, decimal Heat, IReadOnlyList<Phrase> Notes);

/// <summary>Proposes reference efficiencies from the EU tables. A unit's certified constants always decide.</summary>
public static class ReferenceEfficiencies
{
    /// <summary>Certificates give a percentage with one decimal.</summary>
    const decimal Tolerance = 0.0005m;
    const int OldestAgeYears = 10;

    static readonly Phrase AgeingNote = new(
        "The unit takes the electrical value of one ten years old. This rule is confirmed only for the Decisions before Regulation 2015/2402.",
        "Η μονάδα λαμβάνει την ηλεκτρική τιμή μονάδας δέκα ετών. Ο κανόνας έχει επιβεβαιωθεί μόνο για τις Αποφάσεις πριν από τον Κανονισμό 2015/2402.");

    static readonly Phrase WarmNote = new(
        "0.1 point is deducted for each degree above 15 °C. Only the addition below 15 °C is confirmed from the regulation's text.",
        "Αφαιρείται 0,1 μονάδα για κάθε βαθμό πάνω από τους 15 °C. Από το κείμενο του κανονισμού έχει επιβεβαιωθεί μόνο η προσαύξηση κάτω από τους 15 °C.");

    /// <summary>The tables of earlier months are not confirmed.</summary>
    public static MarketMonth FirstMonth { get; } = new(2024, 1);

    public static ProposedEfficiencies Propose(UnitDesign design, MarketMonth month)
    {
        var faults = new FaultList();
        faults.AddRange(design.Faults());
        if (month < FirstMonth)
        {
            faults.Add("", $"the reference tables cover months from {FirstMonth}. For {month}, use the unit's certified figures.");
        }

        faults.ThrowIfAny();
        var electricalYear = Math.Max(design.ConstructionYear, month.Year - OldestAgeYears);
        var climate = 0.1m * (ReferenceTables.StandardTemperatureC - design.MeanTemperatureC);
        var electrical = Weighted(design, fuel => ReferenceTables.Electrical(fuel, electricalYear) + (ReferenceTables.IsGaseous(fuel) ? climate : 0));
        var condensate = design is { Heat: HeatMedium.Steam, CondensateAccounted: false } ? 5 : 0;
        var heat = Weighted(design, fuel => ReferenceTables.Heat(fuel, design.ConstructionYear, design.Heat) + condensate);
        var (exported, onSite) = ReferenceTables.GridFactors(design.VoltageKv);

        var fuels = design.Fuels.Select(fuel => fuel.Category).ToList();
        var aged = fuels.Exists(fuel => ReferenceTables.Electrical(fuel, electricalYear) != ReferenceTables.Electrical(fuel, design.ConstructionYear));
        Phrase?[] notes = [aged ? AgeingNote : null, climate < 0 && fuels.Exists(ReferenceTables.IsGaseous) ? WarmNote : null];
        var grid = (exported * design.ExportedShare) + (onSite * (1 - design.ExportedShare));
        return new ProposedEfficiencies(Rounding.To(electrical * grid / 100, 6), Rounding.To(heat / 100, 6), [.. notes.OfType<Phrase>()]);
    }

    /// <summary>One warning for each certified constant that differs from the tables. None for a month that they do not cover.</summary>
    public static IReadOnlyList<Phrase> Warnings(RoutineConstants certified, UnitDesign design, MarketMonth month)
    {
        if (month < FirstMonth)
        {
            return [];
        }

        var proposed = Propose(design, month);
        (string Key, decimal Certified, decimal Proposed)[] pairs =
            [("referenceElectrical", certified.ReferenceElectrical, proposed.Electrical), ("referenceHeat", certified.ReferenceHeat, proposed.Heat)];
        return [.. pairs.Where(pair => Math.Abs(pair.Certified - pair.Proposed) > Tolerance).Select(pair => new Phrase(
            $"{pair.Key} is certified as {Language.English.Short(pair.Certified)}; the EU tables give {Language.English.Short(pair.Proposed)}. The certified figure is used.",
            $"Το {pair.Key} έχει πιστοποιηθεί ως {Language.Greek.Short(pair.Certified)}, ενώ οι πίνακες της ΕΕ δίνουν {Language.Greek.Short(pair.Proposed)}. "
                + "Χρησιμοποιείται η πιστοποιημένη τιμή."))];
    }

    static decimal Weighted(UnitDesign design, Func<FuelCategory, decimal?> percent) => design.Fuels.Sum(fuel => fuel.Share * (percent(fuel.Category)
        ?? throw new RefusedException(
            "fuels", $"the tables give no figure for {fuel.Category.ToString().ToUpperInvariant()} with this year of construction and kind of heat.")));
}
