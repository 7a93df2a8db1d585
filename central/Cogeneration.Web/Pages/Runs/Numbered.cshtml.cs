using Cogeneration.Operations.Statements;

namespace Cogeneration.Web.Pages.Runs;

/// <summary>Leads from the number printed on a statement to its run.</summary>
sealed class NumberedModel : ConsolePage
{
    public IActionResult OnGet() => LocalRedirect($"/runs/{StatementLog.Get(Central, Actor, Routed("number")).Run}");

    protected override void Load() => throw new NotFoundException("this address takes no form.");
}
