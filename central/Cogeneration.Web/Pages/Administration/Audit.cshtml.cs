using Cogeneration.Operations.Audit;

namespace Cogeneration.Web.Pages.Administration;

sealed class AuditModel : ConsolePage
{
    public Paging Paging => field ??= new(this);

    public IReadOnlyList<AuditEntry> Rows { get; private set; } = [];

    public AuditCheck? Check { get; private set; }

    protected override Role[] Roles => [Role.Administrator];

    public void OnPostVerify() => Check = AuditLog.Verify(Central, Actor);

    protected override void Load() => Rows = Paging.Fetch(page => AuditLog.List(Central, Actor, Asked("unit"), Asked("by"), page));
}
