using Cogeneration.Operations.Registry;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Cogeneration.Web.Pages.Units;

/// <summary>One of a unit's tabs.</summary>
abstract class UnitPage : ConsolePage
{
    public string Code => Routed("unit");

    /// <summary>That of the address, or else the running one. A producer that did not hold the unit then gets its own nearest month.</summary>
    public MarketMonth Month => Actor.NearestSeen(Code, Typed.Month(Asked("month")) ?? MarketMonth.Containing(Central.Now));

    public RegistryView Registry => field ??= Registries.OfUnit(Central, Actor, Code);

    public Unit Unit => Registry.Nearest<Unit>(Code, Month.LastDay)!;

    public string Tab(string tab = "") => $"/units/{Code}{tab}?month={Month}";

    /// <summary>A unit that does not exist is refused before any handler runs.</summary>
    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        base.OnPageHandlerExecuting(context);
        _ = Registry;
    }
}
