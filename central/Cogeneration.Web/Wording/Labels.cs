using Cogeneration.Operations.Alerts;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Efficiencies;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Web.Wording;

/// <summary>What people call the values of the registry and of accounts. A test asks for every value of every enum.</summary>
static class Labels
{
    public static Phrase Name(this Role role) => role switch
    {
        Role.Administrator => new("Administrator", "Διαχειριστής συστήματος"),
        Role.Settlement => new("Settlement", "Εκκαθάριση"),
        Role.Approver => new("Approver", "Έγκριση"),
        Role.Producer => new("Producer", "Παραγωγός"),
        Role.CertificationBody => new("Certification body", "Φορέας πιστοποίησης"),
        _ => Unnamed(role),
    };

    public static Phrase Name(this Scheme scheme) => scheme switch
    {
        Scheme.Dispatchable => new("Dispatchable", "Κατανεμόμενη"),
        Scheme.FixedTariff => new("Fixed tariff", "Σταθερή τιμή"),
        Scheme.Premium => new("Premium", "Διαφορική προσαύξηση"),
        _ => Settlement.Schemes.SchemeRules.Of(scheme).Title,
    };

    public static Phrase Name(this EntryKind kind) => kind switch
    {
        EntryKind.Producer => new("Producers", "Παραγωγοί"),
        EntryKind.Body => new("Certification bodies", "Φορείς πιστοποίησης"),
        EntryKind.Unit => new("Units", "Μονάδες"),
        EntryKind.Annex => new("Technical annexes", "Τεχνικά προσαρτήματα"),
        EntryKind.Routine => new("Routine constants", "Σταθερές ρουτίνας"),
        EntryKind.Tariff => new("Tariffs", "Τιμές αποζημίωσης"),
        EntryKind.Fee => new("Operator's fees", "Τέλη Διαχειριστή"),
        _ => Unnamed(kind),
    };

    public static Phrase Name(this ProducerKind kind) => kind switch
    {
        ProducerKind.Independent => new("Independent producer", "Ανεξάρτητος παραγωγός"),
        ProducerKind.Autoproducer => new("Autoproducer", "Αυτοπαραγωγός"),
        _ => Unnamed(kind),
    };

    public static Phrase Name(this Grid grid) => grid switch
    {
        Grid.Transmission => new("Transmission system", "Σύστημα Μεταφοράς"),
        Grid.Distribution => new("Distribution network", "Δίκτυο Διανομής"),
        _ => Unnamed(grid),
    };

    public static Phrase Name(this Technology technology) => technology switch
    {
        Technology.CombinedCycle => new("Combined cycle", "Συνδυασμένος κύκλος"),
        Technology.BackPressureTurbine => new("Back-pressure steam turbine", "Ατμοστρόβιλος αντίθλιψης"),
        Technology.ExtractionCondensingTurbine => new("Extraction-condensing turbine", "Ατμοστρόβιλος συμπύκνωσης–απομάστευσης"),
        Technology.GasTurbine => new("Gas turbine", "Αεριοστρόβιλος"),
        Technology.Engine => new("Internal combustion engine", "Μηχανή εσωτερικής καύσης"),
        Technology.Microturbine => new("Microturbine", "Μικροστρόβιλος"),
        Technology.StirlingEngine => new("Stirling engine", "Μηχανή Stirling"),
        Technology.FuelCell => new("Fuel cell", "Κυψέλη καυσίμου"),
        Technology.SteamEngine => new("Steam engine", "Ατμομηχανή"),
        Technology.OrganicRankineCycle => new("Organic Rankine cycle", "Οργανικός κύκλος Rankine"),
        Technology.Other => new("Other", "Άλλη"),
        _ => Unnamed(technology),
    };

    public static Phrase Name(this AttestationKind kind) => kind switch
    {
        AttestationKind.Technology => new("Technology", "Τεχνολογίας"),
        AttestationKind.GasCustomer => new("Gas customer status", "Πελάτη φυσικού αερίου"),
        AttestationKind.Meters => new("Meters", "Μετρητικών διατάξεων"),
        AttestationKind.SystemBoundary => new("System boundary", "Ορίων συστήματος"),
        AttestationKind.HeatUse => new("Use of heat", "Χρήσης θερμότητας"),
        AttestationKind.FlueGasUse => new("Use of flue gas", "Χρήσης καυσαερίων"),
        _ => Unnamed(kind),
    };

    public static Phrase Name(this AnnexStep step) => step switch
    {
        AnnexStep.Queried => new("Query sent", "Αίτημα διευκρινίσεων"),
        AnnexStep.Answered => new("Query answered", "Απάντηση παραγωγού"),
        AnnexStep.Approved => new("Approval", "Έγκριση"),
        AnnexStep.Rejected => new("Rejection", "Απόρριψη"),
        AnnexStep.Revoked => new("Revocation", "Ανάκληση"),
        _ => Unnamed(step),
    };

    public static Phrase Name(this AnnexState state) => state switch
    {
        AnnexState.NotSubmitted => new("Not yet submitted", "Δεν έχει υποβληθεί"),
        AnnexState.UnderReview => new("Under review", "Υπό εξέταση"),
        AnnexState.Queried => new("Awaiting an answer", "Αναμένονται διευκρινίσεις"),
        AnnexState.Approved => new("Approved", "Εγκεκριμένο"),
        AnnexState.TacitlyApproved => new("Tacitly approved", "Σιωπηρά εγκεκριμένο"),
        AnnexState.Rejected => new("Rejected", "Απορρίφθηκε"),
        AnnexState.Revoked => new("Revoked", "Ανακλήθηκε"),
        AnnexState.Expired => new("Expired", "Έληξε"),
        _ => Unnamed(state),
    };

    public static Phrase Name(this HeatMedium medium) => medium switch
    {
        HeatMedium.HotWater => new("Hot water", "Θερμό νερό"),
        HeatMedium.Steam => new("Steam", "Ατμός"),
        HeatMedium.ExhaustGas => new("Exhaust gas, used directly", "Άμεση χρήση καυσαερίων"),
        _ => Unnamed(medium),
    };

    public static Phrase Name(this AlertKind kind) => kind switch
    {
        AlertKind.PlantSilent => new("Plant silent", "Χωρίς επικοινωνία"),
        AlertKind.FileRefused => new("File refused", "Απόρριψη αρχείου"),
        AlertKind.FileLate => new("File late", "Εκπρόθεσμο αρχείο"),
        AlertKind.SealExpiring => new("Seal expiry", "Λήξη σφράγισης"),
        AlertKind.CertificateExpiring => new("Certificate expiry", "Λήξη πιστοποιητικού"),
        _ => Unnamed(kind),
    };

    /// <summary>Beside a run or a statement, where the word "settlement" goes without saying.</summary>
    public static Phrase Brief(this Settlement.Statements.RunKind kind) => Phrase.Of(language => kind.Name().In(language).Split(' ')[0]);

    /// <summary>To begin a line or a cell.</summary>
    public static Phrase Capitalised(this Phrase phrase) =>
        Phrase.Of(language => phrase.In(language) is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "");

    /// <summary>The name of a value whose enum is known only when the program runs.</summary>
    public static Phrase Of(Enum value) => new[] { typeof(Labels), typeof(WorkLabels) }
        .Select(labels => labels.GetMethod(nameof(Name), [value.GetType()])?.Invoke(null, [value])).OfType<Phrase>().FirstOrDefault() ?? Unnamed(value);

    public static Phrase Unnamed(Enum value) => new(value.ToString(), value.ToString());
}
