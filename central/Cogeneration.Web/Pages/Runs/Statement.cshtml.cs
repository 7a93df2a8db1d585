using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Web.Pages.Runs;

sealed class StatementModel : RunPage
{
    public StatementDocument Document { get; private set; } = null!;

    /// <summary>The month's other runs, newest first.</summary>
    public IReadOnlyList<Run> Others { get; private set; } = [];

    public IReadOnlyList<Objection> Raised { get; private set; } = [];

    public Form ObjectionForm => field ??= new(
        "Object",
        new("Submit the objection", "Υποβολή ένστασης"),
        [
            new Field("grounds", "Grounds", "Λόγοι ένστασης", FieldKind.Note) { Required = true },
            .. Actor.IsStaff ? [new Field("receivedOn", "Received on", "Ημερομηνία παραλαβής", FieldKind.Date) { Hint = new("Empty for today.", "Κενό για σήμερα.") }] : Array.Empty<Field>(),
        ]);

    public bool MayIssue => Actor.Has(Role.Settlement) && Run is { StatementNumber: null, Kind: not RunKind.Trial };

    public bool MayObject => Run.StatementNumber is not null && (Actor.Has(Role.Settlement) || (Actor.Has(Role.Producer) && Central.Today <= Document.ObjectionsUntil));

    public IActionResult OnPostIssue(bool payNow) => Attempt(() =>
    {
        var outcome = Issuer.Issue(Central, Actor, RoutedNumber("run"), payNow);
        var number = outcome.Statement!.Number;
        return outcome.IsNew
            ? Done($"Statement {number} is issued.", $"Εκδόθηκε το σημείωμα {number}.")
            : Done($"This run had already been issued, as {number}.", $"Η εκκαθάριση είχε ήδη εκδοθεί, με αριθμό {number}.");
    });

    public IActionResult OnPostObject() => Submit(ObjectionForm, () =>
    {
        Objections.Raise(Central, Actor, Run.StatementNumber ?? "", ObjectionForm.Text("grounds"), ObjectionForm.Date("receivedOn"));
        return Done("The objection is on record.", "Η ένσταση καταχωρίστηκε.");
    });

    protected override void Load()
    {
        Document = RunLog.Document(Central, Actor, Run.Id);
        Others = [.. RunLog.List(Central, Actor, Run.Unit, Run.Month).Where(other => other.Id != Run.Id)];
        Raised = Run.StatementNumber is null ? [] : [.. Objections.List(Central, Actor, Run.Unit, Run.Month).Where(objection => objection.Statement == Run.StatementNumber)];
    }
}
