using Cogeneration.Operations.Registry;

namespace Cogeneration.Web.Pages.Registry;

/// <summary>What a list shows of each kind of entry, besides its subject and its dates.</summary>
static class EntryColumns
{
    static readonly string[] Figures = ["installedMw", "referenceElectrical", "referenceHeat", "powerLoss", "thresholdEfficiency", "eurPerMwh"];

    public static IReadOnlyList<(Phrase Title, bool IsFigure)> Headings(EntryKind kind)
    {
        (Phrase, bool)[] Keys(params string[] keys) => [.. keys.Select(key => (EntryLabels.Of(EntryKey.TypeOf(kind), key), Figures.Contains(key)))];
        return kind switch
        {
            EntryKind.Producer => Keys("name", "taxNumber", "iban"),
            EntryKind.Body => [.. Keys("name", "accreditation"), (new("Certificates", "Πιστοποιητικά"), true)],
            EntryKind.Unit => Keys("name", "producer", "scheme", "installedMw"),
            EntryKind.Annex => [.. Keys("reference"), (new("State", "Κατάσταση"), false), (new("Deadline", "Προθεσμία"), false)],
            EntryKind.Routine => Keys("referenceElectrical", "referenceHeat", "powerLoss", "thresholdEfficiency"),
            EntryKind.Tariff => [(new("Basis", "Βάση"), false), .. Keys("eurPerMwh")],
            _ => Keys("eurPerMwh"),
        };
    }

    public static string[] Cells(RegistryEntry entry, Reader words, LocalDate today) => entry switch
    {
        Producer producer => [producer.Name, producer.TaxNumber, producer.Iban],
        CertificationBody body => [body.Name, body.Accreditation ?? Reader.Unknown, words.Number(body.Certificates.Count)],
        Unit unit => [unit.Name, unit.Producer, words[unit.Scheme.Name()], words.Number(unit.InstalledMw, 3)],
        Annex annex => [annex.Reference, words[annex.StandingOn(today).State.Name()], Deadline(annex.StandingOn(today), words, today)],
        CertifiedRoutine routine =>
        [
            words.Exact(routine.ReferenceElectrical), words.Exact(routine.ReferenceHeat),
            words[routine.PowerLoss, routine.PowerLoss.Replace('.', ',')], words.Exact(routine.ThresholdEfficiency),
        ],
        Tariff tariff => [tariff.Gas is null ? words["Figure", "Ορισμένη τιμή"] : words["Gas formula", "Τύπος φυσικού αερίου"], words.Price(tariff.Figure())],
        Fee fee => [words.Price(fee.EurPerMwh)],
        _ => [],
    };

    static string Deadline(AnnexStanding standing, Reader words, LocalDate today) =>
        standing.DecisionDueOn is { } due ? $"{words["Decide by", "Απόφαση έως"]} {words.Date(due)}"
        : standing.RoutineDueOn >= today ? $"{words["Set the routine up by", "Ρουτίνα έως"]} {words.Date(standing.RoutineDueOn)}"
        : Reader.Unknown;
}
