using Cogeneration.Operations.Declarations;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Web.Pages.Declarations;

sealed class DeclarationsModel : ConsolePage
{
    public LocalDate Day => Typed.Date(Asked("day")) ?? Central.Today.PlusDays(1);

    public IReadOnlyList<SubmittedDeclaration> Pending { get; private set; } = [];

    public IReadOnlyList<SubmittedDeclaration> OfDay { get; private set; } = [];

    public IReadOnlyList<AmendmentCount> Counts { get; private set; } = [];

    /// <summary>The units that this person may declare for.</summary>
    public IReadOnlyList<Unit> Declaring { get; private set; } = [];

    protected override void Load()
    {
        var month = MarketMonth.Of(Day);
        Pending = DeclarationRecords.Pending(Central, Actor);
        OfDay = DeclarationRecords.List(Central, Actor, Day, Day);
        Counts = DeclarationRecords.Amendments(Central, Actor, month.FirstDay, month.LastDay);
        Declaring = Actor.Has(Role.Producer, Role.Settlement) ? [.. Registries.Units(Central, Actor).Where(unit => Actor.Sees(unit.Code, Day) && unit.Scheme == Scheme.Dispatchable)] : [];
    }

    public IActionResult OnGetDeclare() => LocalRedirect($"/units/{Uri.EscapeDataString(Asked("unit") ?? "-")}/declare?day={Day.ToIsoText()}");
}
