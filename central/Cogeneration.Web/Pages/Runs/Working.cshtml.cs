using Cogeneration.Operations.Runs;
using Cogeneration.Settlement.Explaining;

namespace Cogeneration.Web.Pages.Runs;

sealed class WorkingModel : RunPage
{
    public Explanation Explanation { get; private set; } = null!;

    protected override void Load() => Explanation = RunLog.Settled(Central, Actor, Run.Id).Explain(Typed.Instant(Asked("time")) ?? Run.Month.Start);
}
