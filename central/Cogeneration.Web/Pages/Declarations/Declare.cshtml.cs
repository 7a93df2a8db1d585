using Cogeneration.Operations.Declarations;
using Cogeneration.Settlement.Declarations;
using Cogeneration.Web.Pages.Units;

namespace Cogeneration.Web.Pages.Declarations;

sealed class DeclareModel : UnitPage
{
    /// <summary>By default the nearest day whose first declaration is usually still open.</summary>
    public LocalDate Day => Typed.Date(Asked("day")) ?? Central.Today.PlusDays(2);

    /// <summary>Null where the unit cannot declare for the day; <see cref="Obstacles"/> then says why.</summary>
    public DeclarationForm? Blank { get; private set; }

    public IReadOnlyList<Phrase> Obstacles { get; private set; } = [];

    public Form Form { get; private set; } = null!;

    protected override Role[] Roles => [Role.Producer, Role.Settlement];

    public IActionResult OnPostSubmit()
    {
        Load();
        return Blank is null ? Again() : Submit(Form, () =>
        {
            var declaration = Form.Files("table") is [var table, ..]
                ? DeclarationTable.Read(table)
                : new Declaration(Day, [.. Blank.Periods.Select((period, index) => period with { Mwh = Form.Number("all") ?? Form.Number(NameOf(index))!.Value })]);
            if (declaration.Day != Day)
            {
                Form.Refuse("table", new($"This file is for {L.Date(declaration.Day)}.", $"Το αρχείο αφορά την {L.Date(declaration.Day)}."));
                return Again();
            }

            declaration = declaration with { Gate = Form.Word<Gate>("gate"), Evidence = Form.Optional("evidence"), NonAvailability = Form.Optional("nonAvailability") };
            var stored = DeclarationDesk.Submit(Central, Actor, Code, declaration, Form.Files("attachment") is [var attachment, ..] ? attachment : null);
            return Done("The declaration is submitted.", "Η δήλωση υποβλήθηκε.", $"/declarations/{stored.Id}");
        });
    }

    protected override void Load()
    {
        var faults = new FaultList();
        Blank ??= faults.Gather(() => DeclarationDesk.Form(Central, Actor, Code, Day));
        Obstacles = [.. faults.ToList().Select(fault => Refusals.Of(fault with { Where = "" }))];
        Form ??= Build(Blank?.Periods ?? []);
    }

    static string NameOf(int period) => $"period{period + 1}";

    Form Build(IReadOnlyList<DeclaredPeriod> periods)
    {
        var figures = periods.Select((period, index) => new Field(NameOf(index), Phrase.Of(_ => Reader.Clock(period.Start)), FieldKind.Number) { Required = true });
        var form = new Form("Submit", new("Submit", "Υποβολή"),
        [
            new FieldGroup(new("MWh in each period", "MWh ανά περίοδο"), [.. figures]) { Dense = true },
            new FieldGroup(new("Or, in place of these", "Ή, αντί των παραπάνω"),
            [
                new Field("all", "The same in every period, MWh", "Ίδια τιμή παντού, MWh", FieldKind.Number),
                new Field("table", "A table with the columns start and mwh", "Πίνακας με στήλες start και mwh", FieldKind.File),
            ]),
            new FieldGroup(new("For a figure below the limit, and for every amendment", "Για ποσότητα κάτω από το όριο και για κάθε τροποποίηση"),
            [
                new Field("nonAvailability", "Non-availability declaration", "Δήλωση Μη Διαθεσιμότητας") { Hint = new("Its reference at ADMIE.", "Ο αριθμός της στον ΑΔΜΗΕ.") },
                new Field("gate", "Gate", "Στάδιο", FieldKind.Choice) { Choices = Choice.Of<Gate>(WorkLabels.Name), Hint = new("Empty for the next that is open.", "Κενό για το επόμενο ανοικτό.") },
                new Field("evidence", "How availability is reduced or has changed", "Πώς μειώθηκε ή μεταβλήθηκε η διαθεσιμότητα", FieldKind.Note),
                new Field("attachment", "Attachment", "Συνημμένο", FieldKind.File),
            ]),
        ]);
        foreach (var (index, period) in periods.Index())
        {
            form.With(NameOf(index), Typed.Text(period.Mwh, L.Language));
        }

        return form;
    }
}
