using Cogeneration.Operations.Status;

namespace Cogeneration.Web.Pages.Months;

/// <summary>A unit's next step as a button. It posts to its address or leads to it.</summary>
/// <param name="Who">The roles that can take the step.</param>
sealed record NextButton(Phrase Label, string Address, bool Posts, params Role[] Who)
{
    /// <summary>Null where there is nothing to do but wait.</summary>
    public static NextButton? Of(UnitStatus status, MarketMonth month)
    {
        string Tab(string tab) => $"/units/{status.Unit}/{tab}?month={month}";
        NextButton Run(string english, string greek, string kind) =>
            new(new(english, greek), $"/months/{month}?handler=RunUnit&unit={status.Unit}&kind={kind}", Posts: true, Role.Settlement);
        return status.Next.Step switch
        {
            NextStep.CompleteRegistry => new(new("Complete the registry", "Συμπλήρωση μητρώου"), Tab("terms"), false, Role.Administrator, Role.Settlement),
            NextStep.EnrolEdge => new(new("Enrol the plant", "Εγγραφή σταθμού"), "/enrolment", false, Role.Administrator),
            NextStep.ChaseFile => new(new("Chase the file", "Αναζήτηση αρχείου"), Tab("files") + "&show=receipts", false, Role.Administrator, Role.Settlement, Role.Producer),
            NextStep.ImportMarketData => new(new("Import", "Εισαγωγή"), $"/imports?unit={status.Unit}&month={month}", false, Role.Settlement),
            NextStep.Check => new(new("Check the data", "Έλεγχος δεδομένων"), $"/months/{month}?handler=CheckUnit&unit={status.Unit}", true, Role.Settlement, Role.Approver),
            NextStep.DecideSubstitutes => new(new("Decide on substitutes", "Έγκριση τιμών"), $"/substitutes?unit={status.Unit}", false, Role.Approver),
            NextStep.MendInputs => new(new("Mend the inputs", "Διόρθωση δεδομένων"), Tab("runs"), false, Role.Settlement),
            NextStep.RunInitial => Run("Run", "Εκκαθάριση", "initial"),
            NextStep.RunCorrective => Run("Corrective run", "Διορθωτική", "corrective"),
            NextStep.RunFinal => Run("Final run", "Οριστική", "final"),
            NextStep.Issue when status.Run is { } run => new(new("Review and issue", "Προβολή και έκδοση"), $"/runs/{run.Id}", false, Role.Settlement),
            NextStep.AnswerObjection => new(new("Answer the objection", "Απάντηση σε ένσταση"), $"/objections?unit={status.Unit}", false, Role.Settlement),
            _ => null,
        };
    }
}
