using Cogeneration.Operations.Runs;

namespace Cogeneration.Web.Pages.Runs;

sealed class DifferenceModel : RunPage
{
    public RunComparison Comparison { get; private set; } = null!;

    protected override void Load() => Comparison = RunComparison.Between(Central, Actor, RoutedNumber("before"), Run.Id);
}
