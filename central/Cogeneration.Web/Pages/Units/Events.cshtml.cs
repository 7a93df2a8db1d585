using Cogeneration.Documents.Chain;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Web.Pages.Units;

sealed class EventsModel : UnitPage
{
    public Paging Paging => field ??= new(this);

    public IReadOnlyList<EdgeEvent> Events { get; private set; } = [];

    public IReadOnlyList<Finding> Findings { get; private set; } = [];

    protected override void Load()
    {
        Events = Paging.Fetch(page => PlantRecords.Events(Central, Actor, Code, page));
        Findings = PlantRecords.Findings(Central, Actor, Code, new Page(Take: 50));
    }
}
