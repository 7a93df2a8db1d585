using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Repairs;
using Cogeneration.Settlement.Statements;
using Cogeneration.Web.Pages.Units;

namespace Cogeneration.Web.Pages.Repairs;

sealed class RepairsModel : UnitPage
{
    static readonly string[] Quantities = [SecondaryQuantity.Fuel, SecondaryQuantity.Electricity, SecondaryQuantity.UsefulHeat, SecondaryQuantity.FullCondensing];

    public Form Form => field ??= new(
        "Propose",
        new("Propose", "Υποβολή πρότασης"),
        new Field("start", "First hour", "Πρώτη ώρα", FieldKind.Choice)
        {
            Required = true,
            Choices = [.. Month.Hours().Select(hour => Choice.Plain(hour.ToUtcText(), L.Time(hour)))],
        },
        new Field("hours", "Hours", "Ώρες", FieldKind.Number) { Required = true },
        new Field("quantity", "Quantity", "Μέγεθος", FieldKind.Choice)
        {
            Choices = [.. Quantities.Select(name => new Choice(name, Names.OfQuantity(name).Capitalised()))],
            Hint = new("Empty for every unreliable one.", "Κενό για όλα τα αναξιόπιστα."),
        },
        new Field("method", "Method", "Μέθοδος", FieldKind.Choice)
        {
            Choices = Choice.Of<SubstituteMethod>(method => method.Name().Capitalised()),
            Hint = new("Empty for the first that applies.", "Κενό για την πρώτη που εφαρμόζεται."),
        },
        new Field("kwh", "kWh in each hour", "kWh ανά ώρα", FieldKind.Number) { Hint = new("Only for a documented entry.", "Μόνο για τεκμηριωμένη καταχώριση.") },
        new Field("reason", "Reason", "Αιτιολογία", FieldKind.Note) { Required = true });

    public MonthCheck? Check { get; private set; }

    public FaultList Obstacles { get; } = new();

    public Paging Paging => field ??= new(this);

    public IReadOnlyList<Substitute> Rows { get; private set; } = [];

    public bool MayPropose => Actor.Has(Role.Settlement) && Check is { IsProvisional: false };

    public string Proposal(Instant start, int hours, string? quantity) => $"{Tab("/repairs")}&start={start.ToUtcText()}&hours={hours}&quantity={quantity}#propose";

    public IActionResult OnPostPropose() => Submit(Form, () =>
    {
        var request = new SubstituteRequest(Code, Typed.Instant(Form.Text("start"))!.Value, Form.Text("reason"))
        {
            Hours = Form.Whole("hours")!.Value,
            Quantity = Form.Optional("quantity"),
            Method = Form.Word<SubstituteMethod>("method"),
            Kwh = Form.Number("kwh"),
        };
        var count = Substitutes.Propose(Central, Actor, request).Count;
        return Done($"Substitutes proposed: {count}. A second person must approve them.", $"Τιμές που προτάθηκαν: {count}. Απαιτείται έγκριση από δεύτερο πρόσωπο.", Tab("/repairs"));
    });

    protected override void Load()
    {
        Check = Obstacles.Gather(() => MonthChecks.Of(Central, Actor, Code, Month));
        Rows = Paging.Fetch(page => Substitutes.List(Central, Actor, Code, Month, page: page));
        Form.With("start", Asked("start")).With("hours", Asked("hours") ?? "1").With("quantity", Asked("quantity"));
    }
}
