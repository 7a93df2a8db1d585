using Cogeneration.Operations.Declarations;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Series;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Status;
using Cogeneration.Settlement.Declarations;
using static Cogeneration.Web.Wording.Labels;

namespace Cogeneration.Web.Wording;

/// <summary>What people call the states of files, imports and declarations.</summary>
static class WorkLabels
{
    public static Phrase Name(this SeriesKind kind) => kind switch
    {
        SeriesKind.Prices => new("Published prices", "Δημοσιευμένες τιμές"),
        SeriesKind.MonthlyPrices => new("Monthly prices", "Μηνιαίες τιμές"),
        SeriesKind.Positions => new("Exchange positions", "Θέσεις στις αγορές"),
        SeriesKind.Balancing => new("Metering and balancing", "Μετρήσεις και εξισορρόπηση"),
        SeriesKind.Steps => new("Non-balancing activations", "Ενεργοποιήσεις εκτός εξισορρόπησης"),
        SeriesKind.Injection => new("Metered injection", "Μετρούμενη έγχυση"),
        SeriesKind.HeatingValues => new("Heating values", "Θερμογόνος δύναμη"),
        _ => Unnamed(kind),
    };

    public static Phrase Name(this FileOutcome outcome) => outcome switch
    {
        FileOutcome.Ready => new("Sound", "Χωρίς σφάλματα"),
        FileOutcome.Imported => new("Imported", "Εισήχθη"),
        FileOutcome.AlreadyImported => new("Imported before", "Έχει ήδη εισαχθεί"),
        FileOutcome.Skipped => new("Skipped", "Παραλείφθηκε"),
        FileOutcome.Refused => new("Refused", "Απορρίφθηκε"),
        _ => Unnamed(outcome),
    };

    public static Phrase Name(this FileState state) => state switch
    {
        FileState.Accepted => new("Accepted", "Δεκτό"),
        FileState.Refused => new("Refused", "Απορρίφθηκε"),
        FileState.Held => new("Held", "Σε αναμονή"),
        _ => Unnamed(state),
    };

    public static Phrase Name(this SealState state) => state switch
    {
        SealState.Sealed => new("Sealed", "Σε ισχύ"),
        SealState.PartlySealed => new("Partly sealed", "Εν μέρει"),
        SealState.Unsealed => new("No seal", "Χωρίς σφράγιση"),
        _ => Unnamed(state),
    };

    public static Phrase Name(this FindingKind kind) => kind switch
    {
        FindingKind.RolledBack => new("Sequence rolled back", "Οπισθοδρόμηση αρίθμησης"),
        FindingKind.Forked => new("Sequence forked", "Διακλάδωση αλληλουχίας"),
        FindingKind.LogBroken => new("Event log broken", "Ασυνέχεια ημερολογίου συμβάντων"),
        FindingKind.Replayed => new("Old file sent again", "Επανυποβολή παλαιού αρχείου"),
        FindingKind.SoftwareChanged => new("Software changed", "Αλλαγή λογισμικού"),
        FindingKind.ClockAhead => new("Clock ahead", "Το ρολόι προηγείται"),
        FindingKind.LapsedSigner => new("Signer had lapsed", "Είχε λήξει η ισχύς του υπογράφοντος"),
        _ => Unnamed(kind),
    };

    public static Phrase Name(this MonthlyFileState state) => state switch
    {
        MonthlyFileState.NotEnrolled => new("Not enrolled", "Χωρίς εγγραφή"),
        MonthlyFileState.Awaited => new("Awaited", "Αναμένεται"),
        MonthlyFileState.Late => new("Late", "Καθυστερεί"),
        MonthlyFileState.Refused => new("Refused", "Απορρίφθηκε"),
        MonthlyFileState.Received => new("Received", "Ελήφθη"),
        MonthlyFileState.ReceivedLate => new("Came late", "Εκπρόθεσμο"),
        _ => Unnamed(state),
    };

    public static Phrase Name(this Decision decision) => decision switch
    {
        Decision.Approved => new("Approved", "Εγκρίθηκε"),
        Decision.Rejected => new("Rejected", "Απορρίφθηκε"),
        Decision.Withdrawn => new("Withdrawn", "Αποσύρθηκε"),
        Decision.Revoked => new("Revoked", "Ανακλήθηκε"),
        _ => Unnamed(decision),
    };

    public static Phrase Name(this RunState state) => state switch
    {
        RunState.Done => new("Calculated", "Υπολογίστηκε"),
        RunState.Unchanged => new("Unchanged", "Χωρίς μεταβολή"),
        RunState.Skipped => new("Not due", "Δεν απαιτείται"),
        RunState.Failed => new("Failed", "Απέτυχε"),
        _ => Unnamed(state),
    };

    public static Phrase Name(this Ruling ruling) => ruling switch
    {
        Ruling.Upheld => new("Upheld", "Έγινε δεκτή"),
        Ruling.Rejected => new("Rejected", "Απορρίφθηκε"),
        _ => Unnamed(ruling),
    };

    public static Phrase Name(this Gate gate) => gate switch
    {
        Gate.First => new("First declaration", "Αρχική δήλωση"),
        Gate.DayAhead => new("Day-ahead amendment", "Τροποποίηση, Αγορά Επόμενης Ημέρας"),
        Gate.Intraday1 => new("Intraday 1 amendment", "Τροποποίηση, 1η ενδοημερήσια"),
        Gate.Intraday2 => new("Intraday 2 amendment", "Τροποποίηση, 2η ενδοημερήσια"),
        Gate.Intraday3 => new("Intraday 3 amendment", "Τροποποίηση, 3η ενδοημερήσια"),
        _ => Unnamed(gate),
    };

    public static Phrase Name(this DeclarationState state) => state switch
    {
        DeclarationState.Accepted => new("Accepted", "Δεκτή"),
        DeclarationState.Pending => new("Awaits a decision", "Εκκρεμεί απόφαση"),
        DeclarationState.Rejected => new("Rejected", "Απορρίφθηκε"),
        DeclarationState.Lapsed => new("Lapsed", "Παρήλθε η προθεσμία"),
        DeclarationState.Replaced => new("Replaced", "Αντικαταστάθηκε"),
        _ => Unnamed(state),
    };
}
