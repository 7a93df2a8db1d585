using Cogeneration.Operations.Runs;
using Cogeneration.Reports.Conformity;
using Cogeneration.Settlement.Statements;
using Cogeneration.Web.Pages.Units;

namespace Cogeneration.Web.Pages.Runs;

sealed class UnitRunsModel : UnitPage
{
    public Form RunForm { get; } = new Form(
        "Run",
        new("Run", "Υπολογισμός"),
        new Field("kind", "Kind", "Είδος", FieldKind.Choice) { Required = true, Choices = Choice.Of<RunKind>(Names.Name) }).With("kind", RunKind.Trial.ToWord());

    public Form WorkbookForm { get; } = new(
        "Compare", new("Compare", "Σύγκριση"), new Field("workbook", "The producer's workbook", "Το λογιστικό φύλλο του παραγωγού", FieldKind.File) { Required = true });

    public ConformanceResult? Conformance { get; private set; }

    public Paging Paging => field ??= new(this, 25);

    public IReadOnlyList<Run> Rows { get; private set; } = [];

    public IActionResult OnPostRun() => Submit(RunForm, () => LocalRedirect($"/runs/{Runner.RunUnit(Central, Actor, Code, Month, RunForm.Word<RunKind>("kind")!.Value).Id}"));

    public IActionResult OnPostCompare() => Submit(WorkbookForm, () =>
    {
        Actor.RequireStaff();
        Conformance = RunOutputs.Conformance(Central, Actor, Code, Month, WorkbookForm.Files("workbook")[0]);
        return Page();
    });

    protected override void Load() => Rows = Paging.Fetch(page => RunLog.List(Central, Actor, Code, null, page));
}
