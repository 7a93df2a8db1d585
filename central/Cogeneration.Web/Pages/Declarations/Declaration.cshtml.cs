using Cogeneration.Operations.Declarations;

namespace Cogeneration.Web.Pages.Declarations;

sealed class DeclarationModel : ConsolePage
{
    public Form Form { get; } = new(
        "Accept",
        new("Accept", "Αποδοχή"),
        new Field("reason", "Reason", "Αιτιολογία", FieldKind.Note) { Hint = new("A rejection needs one.", "Απαιτείται για την απόρριψη.") })
    {
        Buttons = [new FormButton("Reject", new("Reject", "Απόρριψη"))],
    };

    public SubmittedDeclaration Declaration { get; private set; } = null!;

    /// <summary>The figures in force for the day, by period.</summary>
    public IReadOnlyDictionary<Instant, decimal> InForce { get; private set; } = null!;

    public IActionResult OnPostAccept() => Decide(accept: true);

    public IActionResult OnPostReject() => Decide(accept: false);

    protected override void Load()
    {
        Declaration = DeclarationRecords.Get(Central, Actor, RoutedNumber("declaration"));
        InForce = DeclarationRecords.Accepted(Central, Actor, Declaration.Day, Declaration.Unit).ToDictionary(period => period.Start, period => period.Mwh);
    }

    IActionResult Decide(bool accept) => Submit(Form, () =>
    {
        DeclarationDesk.Decide(Central, Actor, RoutedNumber("declaration"), accept, Form.Optional("reason"));
        return Done("The decision is on record.", "Η απόφαση καταχωρίστηκε.");
    });
}
