using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement.Deadlines;
using Cogeneration.Settlement.Schemes;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Status;

/// <summary>The month's procedure as a rule: the first thing that applies is the next to do.</summary>
sealed class NextSteps(MarketMonth month, LocalDate today, UnitStatus status, IEnumerable<IssuedStatement> issued)
{
    /// <summary>Art. 13Γ: the final figures of a monthly scheme are published shortly before its final settlement is due.</summary>
    const int DaysBeforeFinal = 30;

    /// <param name="isCurrent">Whether the latest run that is no trial was made from the inputs as they stand.</param>
    /// <param name="failure">Why a run on those inputs failed, if one did.</param>
    public Next After(bool isCurrent, Run? issuable, string? failure)
    {
        var kind = status.Statement is null ? RunKind.Initial : RunKind.Corrective;

        // Inputs may change after the corrective settlement's day, and then no date binds until the final one.
        var due = DueDates.RunDueOn(kind, month) is var day && kind == RunKind.Corrective && today > day ? null : day;
        return status switch
        {
            { UnansweredObjections: > 0 } => new(NextStep.AnswerObjection, new("Answer the objection", "Απάντηση στην ένσταση")),
            { Lacks: [var first, ..] } =>
                new(NextStep.CompleteRegistry, Detailed(new("Complete the registry", "Συμπλήρωση μητρώου"), first.What, status.Lacks.Count - 1), due),
            { File: MonthlyFileState.NotEnrolled } =>
                new(NextStep.EnrolEdge, new("Enrol the plant's edge", "Εγγραφή του τοπικού επεξεργαστή"), month.FileDueOn),
            { File: MonthlyFileState.Awaited } =>
                new(NextStep.AwaitFile, new("Wait for the plant's file", "Αναμονή του αρχείου της μονάδας"), month.FileDueOn),
            { File: MonthlyFileState.Late } =>
                new(NextStep.ChaseFile, new("Ask the plant for its file", "Υπενθύμιση στη μονάδα για το αρχείο"), month.FileDueOn),
            { File: MonthlyFileState.Refused } =>
                new(NextStep.ChaseFile, new("See why the plant's file was refused", "Έλεγχος της απόρριψης του αρχείου"), month.FileDueOn),
            { UndecidedSubstitutes: > 0 } =>
                new(NextStep.DecideSubstitutes, new("Decide on the substitutes", "Απόφαση για τις τιμές υποκατάστασης"), due),
            _ when issuable is { Kind: not RunKind.Final } => new(NextStep.Issue, Issue(issuable), due),
            _ when isCurrent => Closing(issuable),
            { MissingMarketData: [_, ..] missing } => new(
                NextStep.ImportMarketData, Phrase.Of(language =>
                    $"{new Phrase("Import", "Εισαγωγή:").In(language)} {string.Join(", ", missing.Select(what => what.In(language)))}"), due),
            _ when failure is not null =>
                new(NextStep.MendInputs, Detailed(new("Mend the inputs", "Διόρθωση δεδομένων"), new(failure, failure), 0), due),
            { Checks: null } => new(NextStep.Check, new("Check the data", "Έλεγχος δεδομένων"), due),
            { Statement: null } => new(NextStep.RunInitial, new("Make the initial run", "Αρχική εκκαθάριση"), due),
            _ => new(NextStep.RunCorrective, new("Inputs have changed: make a corrective run", "Τα δεδομένα άλλαξαν: διορθωτική εκκαθάριση"), due),
        };
    }

    static Phrase Issue(Run run) => new($"Issue the {Core.Formats.Words.ToWord(run.Kind)} statement", "Έκδοση σημειώματος");

    static Phrase Detailed(Phrase what, Phrase detail, int more) =>
        Phrase.Of(language => $"{what.In(language)}: {detail.In(language)}{(more > 0 ? $" (+{more})" : "")}");

    Next Closing(Run? final)
    {
        var (due, until) = (DueDates.RunDueOn(RunKind.Final, month)!.Value, issued.Max(statement => statement.ObjectionsUntil));
        return issued.Any(statement => statement.Kind == RunKind.Final) ? new(NextStep.Done, new("Closed", "Ολοκληρώθηκε"))
            : today <= until ? new(NextStep.Wait, new("Wait for objections", "Αναμονή ενστάσεων"), until)
            : final is not null ? new(NextStep.Issue, Issue(final), due)
            : SchemeRules.Of(status.Scheme).SettlesByPeriod || today >= due.PlusDays(-DaysBeforeFinal)
                ? new(NextStep.RunFinal, new("Make the final run", "Οριστική εκκαθάριση"), due)
            : DueDates.RunDueOn(RunKind.Corrective, month) is var corrective && today <= corrective
                ? new(NextStep.Wait, new("Wait for corrected figures", "Αναμονή διορθωμένων στοιχείων"), corrective)
            : new(NextStep.Wait, new("Wait for final figures", "Αναμονή οριστικών στοιχείων"), due);
    }
}
