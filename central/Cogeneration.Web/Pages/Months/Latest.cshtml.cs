namespace Cogeneration.Web.Pages.Months;

/// <summary>Leads to the month that is being settled: the last that has ended.</summary>
sealed class LatestModel : ConsolePage
{
    public IActionResult OnGet() => LocalRedirect($"/months/{MarketMonth.Containing(Central.Now).Previous}");

    protected override void Load() => throw new NotFoundException("this address takes no form.");
}
