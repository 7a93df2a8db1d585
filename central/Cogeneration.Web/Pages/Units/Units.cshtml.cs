using Cogeneration.Operations.Registry;

namespace Cogeneration.Web.Pages.Units;

sealed class UnitsModel : ConsolePage
{
    public Paging Paging => field ??= new(this);

    public IReadOnlyList<Unit> Rows { get; private set; } = [];

    protected override void Load() => Rows = Paging.Cut(Registries.Units(Central, Actor).Where(unit => Matches(unit.Code, unit.Name, unit.Producer)));
}
