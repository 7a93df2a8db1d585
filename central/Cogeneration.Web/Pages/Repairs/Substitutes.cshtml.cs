using Cogeneration.Operations.Repairs;

namespace Cogeneration.Web.Pages.Repairs;

sealed class SubstitutesModel : ConsolePage
{
    public Form Form { get; } = new("Decide", new("Decide", "Απόφαση"), new Field("note", "Note", "Σημείωση")
    {
        Wide = true,
        Hint = new("Every decision but approval needs one.", "Απαιτείται για κάθε απόφαση εκτός από την έγκριση."),
    });

    public bool ShowsAll => Asked("show") == "all";

    public Paging Paging => field ??= new(this, 100);

    public IReadOnlyList<Substitute> Rows { get; private set; } = [];

    public IEnumerable<(Decision Decision, Phrase Label)> Decisions => new (Decision, Phrase Label)[]
    {
        (Decision.Approved, new("Approve", "Έγκριση")),
        (Decision.Rejected, new("Reject", "Απόρριψη")),
        (Decision.Revoked, new("Revoke the approval", "Ανάκληση έγκρισης")),
        (Decision.Withdrawn, new("Withdraw my proposal", "Απόσυρση της πρότασής μου")),
    }.Where(one => Actor.Has(one.Item1 == Decision.Withdrawn ? Role.Settlement : Role.Approver) && (ShowsAll || one.Item1 != Decision.Revoked));

    public IActionResult OnPostDecide(long[] chosen) => Submit(Form, () =>
    {
        if (chosen.Length == 0 || !Words.TryParse<Decision>(Posted["decision"], out var decision))
        {
            Form.Refuse(null, new("Tick the substitutes that you are deciding on.", "Επιλέξτε τις τιμές για τις οποίες αποφασίζετε."));
            return Again();
        }

        var count = Substitutes.Decide(Central, Actor, chosen, decision, Form.Optional("note")).Count;
        return Done($"Decisions recorded: {count}.", $"Αποφάσεις που καταχωρίστηκαν: {count}.");
    });

    protected override void Load() => Rows = Paging.Fetch(page => Substitutes.List(Central, Actor, Asked("unit"), null, !ShowsAll, page));
}
