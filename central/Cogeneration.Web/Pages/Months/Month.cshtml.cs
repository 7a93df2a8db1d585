using Cogeneration.Operations.Alerts;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Status;
using Cogeneration.Settlement.Statements;
using Cogeneration.Web.LongWork;

namespace Cogeneration.Web.Pages.Months;

sealed record UnitFilter(string? Word, Phrase Label, Func<UnitStatus, bool> Holds);

sealed class MonthModel(Desk desk, AlertSettings alerts) : ConsolePage
{
    public MarketMonth Month => RoutedMonth();

    public MonthStatus Status { get; private set; } = null!;

    public Paging Paging => field ??= new(this);

    public IReadOnlyList<UnitStatus> Rows { get; private set; } = [];

    public IReadOnlyList<UnitFilter> Filters =>
    [
        new(null, new("All", "Όλες"), _ => true),
        new("open", new("To do", "Εκκρεμείς"), unit => unit.Next.Step is not (NextStep.AwaitFile or NextStep.Wait or NextStep.Done)),
        new("overdue", new("Overdue", "Εκπρόθεσμες"), unit => unit.Next.IsOverdue),
        new("silent", new("Silent", "Χωρίς επικοινωνία"), IsSilent),
    ];

    RunKind Kind => Words.TryParse<RunKind>(Asked("kind") ?? Posted["kind"], out var kind) ? kind : throw new RefusedException("", "choose a kind of run.");

    public bool IsSilent(UnitStatus unit) => alerts.IsSilent(unit.Delivery?.LastContact, Central.Now);

    public IActionResult OnPostRunUnit() => Attempt(() => LocalRedirect($"/runs/{Runner.RunUnit(Central, Actor, Asked("unit") ?? "", Month, Kind).Id}"));

    public IActionResult OnPostCheckUnit() => Attempt(() =>
    {
        var unit = Asked("unit") ?? "";
        return MonthChecks.Run(Central, Actor, Month, [unit]) is [{ Findings.Count: 0, UnreliableHours: 0 }]
            ? Done($"The checks found nothing in {unit}.", $"Οι έλεγχοι δεν εντόπισαν τίποτα στη μονάδα {unit}.", $"/months/{Month}")
            : LocalRedirect($"/units/{Uri.EscapeDataString(unit)}/repairs?month={Month}");
    });

    public IActionResult OnPostCheckAll() =>
        Start(new("Checks", "Έλεγχοι"), (central, actor, month, job) => MonthChecks.Run(central, actor, month, null, job), Role.Settlement, Role.Approver);

    public IActionResult OnPostRunAll() => Attempt(() =>
    {
        Actor.Require(Role.Settlement);
        var kind = Kind;
        return Start(kind.Name(), (central, actor, month, job) => Runner.Run(central, actor, month, kind, null, job), Role.Settlement);
    });

    public IActionResult OnPostIssueAll() =>
        Start(new("Issue of statements", "Έκδοση σημειωμάτων"), (central, actor, month, job) => Issuer.IssueMonth(central, actor, month, null, job), Role.Settlement);

    protected override void Load()
    {
        Status = MonthStatus.Of(Central, Actor, Month);
        var filter = Filters.FirstOrDefault(filter => filter.Word == Asked("show")) ?? Filters[0];
        Rows = Paging.Cut(Status.Units.Where(unit => filter.Holds(unit) && Matches(unit.Unit, unit.Name, unit.Producer)));
    }

    IActionResult Start(Phrase what, Func<Installation, Actor, MarketMonth, Job, object> work, params Role[] who) => Attempt(() =>
    {
        Actor.Require(who);
        var (central, actor, month) = (Central, Actor, Month);
        var title = Phrase.Of(language => $"{what.In(language)} · {language.Month(month)}");
        return LocalRedirect(desk.Start(actor, title, $"/months/{month}", job => work(central, actor, month, job)).Address);
    });
}
