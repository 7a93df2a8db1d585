using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Wording;

/// <summary>What people call the words of files and databases.</summary>
public static class Names
{
    public static Phrase Name(this Verdict verdict) => verdict switch
    {
        Verdict.Unreliable => new("Unreliable", "Μη αξιόπιστη μέτρηση"),
        Verdict.Idle => new("Idle", "Χωρίς συμπαραγωγή"),
        Verdict.Implausible => new("Implausible", "Μη εύλογες τιμές"),
        Verdict.Full => new("Full cogeneration", "Πλήρης συμπαραγωγή"),
        Verdict.Partial => new("Partial cogeneration", "Μερική συμπαραγωγή"),
        Verdict.LowSaving => new("Low saving", "Χαμηλή εξοικονόμηση"),
        Verdict.NoAnnex => new("No approved annex", "Χωρίς εγκεκριμένο προσάρτημα"),
        _ => throw new ArgumentOutOfRangeException(nameof(verdict)),
    };

    public static Phrase Name(this RunKind kind) => kind switch
    {
        RunKind.Trial => new("Trial settlement", "Δοκιμαστική εκκαθάριση"),
        RunKind.Initial => new("Initial settlement", "Αρχική εκκαθάριση"),
        RunKind.Corrective => new("Corrective settlement", "Διορθωτική εκκαθάριση"),
        RunKind.Final => new("Final settlement", "Οριστική εκκαθάριση"),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    public static Phrase Name(this SubstituteMethod method) => method switch
    {
        SubstituteMethod.CheckMeter => new("check meter", "μετρητής επαλήθευσης"),
        SubstituteMethod.Neighbours => new("neighbouring hours", "γειτονικές ώρες"),
        SubstituteMethod.SimilarDays => new("three latest good days", "τρεις τελευταίες έγκυρες ημέρες"),
        SubstituteMethod.Documented => new("documented entry", "τεκμηριωμένη καταχώριση"),
        _ => throw new ArgumentOutOfRangeException(nameof(method)),
    };

    public static Phrase Name(this ReasonKind kind) => kind switch
    {
        ReasonKind.Gap => new("gap in readings", "κενό ενδείξεων"),
        ReasonKind.Missing => new("no readings", "χωρίς ενδείξεις"),
        ReasonKind.Reset => new("counter reset", "μηδενισμός μετρητή"),
        ReasonKind.Meter => new("meter fault", "σφάλμα μετρητή"),
        ReasonKind.Clock => new("clock fault", "σφάλμα ρολογιού"),
        ReasonKind.Unsealed => new("no valid seal", "χωρίς έγκυρη σφράγιση"),
        ReasonKind.Formula => new("formula out of range", "τύπος εκτός ορίων"),
        ReasonKind.StandIn => new("check meter stood in", "χρήση μετρητή επαλήθευσης"),
        _ => new(kind.ToString(), kind.ToString()),
    };

    public static Phrase OfQuantity(string name) => name switch
    {
        SecondaryQuantity.Fuel => new("fuel", "καύσιμο"),
        SecondaryQuantity.Electricity => new("electricity", "ηλεκτρική ενέργεια"),
        SecondaryQuantity.UsefulHeat => new("useful heat", "χρήσιμη θερμότητα"),
        SecondaryQuantity.FullCondensing => new("Emax", "Emax"),
        _ => new(name, name),
    };
}
