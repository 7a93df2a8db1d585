using Cogeneration.Operations.Alerts;

namespace Cogeneration.Web.Pages.Administration;

sealed class AlertsModel(AlertSettings settings) : ConsolePage
{
    public Paging Paging => field ??= new(this);

    public bool Cleared => Asked("show") == "cleared";

    public bool GoNowhere => Actor.IsStaff && !settings.HasChannel;

    public IReadOnlyList<Alert> Rows { get; private set; } = [];

    public IReadOnlyList<FailedDelivery> Failures { get; private set; } = [];

    protected override void Load()
    {
        Rows = Paging.Fetch(page => AlertLog.List(Central, Actor, Cleared, page));
        Failures = Actor.IsStaff ? AlertLog.Failures(Central, Actor) : [];
    }
}
