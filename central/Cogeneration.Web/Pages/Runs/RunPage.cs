using Cogeneration.Operations.Runs;

namespace Cogeneration.Web.Pages.Runs;

/// <summary>A page about one run.</summary>
abstract class RunPage : ConsolePage
{
    public Run Run => field ??= RunLog.Get(Central, Actor, RoutedNumber("run"));

    public string Title => Run.StatementNumber is { } number ? L[$"Statement {number}", $"Ενημερωτικό Σημείωμα {number}"] : $"{L[Run.Kind.Name()]} #{Run.Id}";
}
