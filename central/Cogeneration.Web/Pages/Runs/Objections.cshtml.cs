using Cogeneration.Operations.Statements;

namespace Cogeneration.Web.Pages.Runs;

sealed class ObjectionsModel : ConsolePage
{
    public Form Form { get; } = new(
        "Answer",
        new("Send the answer", "Καταχώριση απάντησης"),
        new Field("ruling", "Ruling", "Απόφαση", FieldKind.Choice) { Required = true, Choices = Choice.Of<Ruling>(WorkLabels.Name) },
        new Field("answer", "Answer", "Απάντηση", FieldKind.Note) { Required = true });

    public bool ShowsAll => Asked("show") == "all";

    public Paging Paging => field ??= new(this);

    public IReadOnlyList<Objection> Rows { get; private set; } = [];

    public Objection? Answering => Actor.Has(Role.Settlement) ? Rows.FirstOrDefault(objection => objection.Id == AnswerId) : null;

    long AnswerId => long.TryParse(Asked("answer"), System.Globalization.CultureInfo.InvariantCulture, out var id) ? id : 0;

    public IActionResult OnPostAnswer() => Submit(Form, () =>
    {
        Objections.Answer(Central, Actor, AnswerId, Form.Word<Ruling>("ruling")!.Value, Form.Text("answer"));
        return Done("The answer is on record.", "Η απάντηση καταχωρίστηκε.", "/objections");
    });

    protected override void Load() => Rows = Paging.Fetch(page => Objections.List(Central, Actor, Asked("unit"), null, !ShowsAll, page));
}
