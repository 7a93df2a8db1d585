using Cogeneration.Web.SignIn;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Cogeneration.Web.Pages;

/// <summary>A page reads what it shows in <see cref="Load"/>, and changes things only through operations, which decide who may.</summary>
abstract class ConsolePage : PageModel
{
    public const string NoticeKey = "notice";

    public Installation Central => HttpContext.Central();

    public Actor Actor => HttpContext.Actor();

    public Reader L => HttpContext.RequestServices.GetRequiredService<Reader>();

    /// <summary>Why a button that has no form of its own was refused.</summary>
    public IReadOnlyList<Phrase> Refused { get; private set; } = [];

    /// <summary>Anyone without one of these roles is refused before a handler runs. Empty admits all who have signed in.</summary>
    protected virtual Role[] Roles => [];

    protected static Role[] Staff => [Role.Administrator, Role.Settlement, Role.Approver];

    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        if (Roles.Length > 0)
        {
            Actor.Require(Roles);
        }

        if (RouteData.Values["unit"] is string unit)
        {
            Actor.RequireSees(unit);
        }
    }

    [NonHandler]
    public override void OnPageHandlerExecuted(PageHandlerExecutedContext context)
    {
        if (context.Exception is null && context.Result is null or PageResult)
        {
            Load();
        }
    }

    /// <summary>A value of the query string, or null where it is absent or blank.</summary>
    public string? Asked(string key) => Request.Query[key].FirstOrDefault()?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>This page's address with one value of the query changed, back on the first page of its list.</summary>
    public string Here(string key = "handler", object? value = null) => Request.Path + QueryString.Create(Request.Query
        .Where(pair => pair.Key != key && pair.Key is not ("handler" or Paging.Key))
        .Select(pair => KeyValuePair.Create(pair.Key, pair.Value.FirstOrDefault()))
        .Concat(value is null ? [] : [KeyValuePair.Create(key, value.ToString())]));

    protected abstract void Load();

    /// <summary>Whether any of a row's texts holds what was searched for.</summary>
    protected bool Matches(params IEnumerable<string?> texts) => Asked("q") is not { } sought || texts.Any(text => Searching.Holds(text, sought));

    protected string Routed(string key) => (string)RouteData.Values[key]!;

    protected MarketMonth RoutedMonth() => Typed.Month(Routed("month")) ?? throw new NotFoundException($"'{Routed("month")}' is not a month.");

    protected long RoutedNumber(string key) => long.Parse(Routed(key), System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Acts on a posted form. A refusal shows the page again, with the faults beside their fields.</summary>
    protected IActionResult Submit(Form form, Func<IActionResult> act)
    {
        form.Read(Posted, L.Language);
        return form.HasFaults ? Again() : Attempt(act, form.Refuse);
    }

    protected IActionResult Attempt(Func<IActionResult> act) => Attempt(act, faults => Refused = [.. faults.Select(Refusals.Of)]);

    protected IFormCollection Posted => Request.HasFormContentType ? Request.Form : FormCollection.Empty;

    protected IActionResult Again()
    {
        Response.StatusCode = StatusCodes.Status422UnprocessableEntity;
        return Page();
    }

    /// <summary>Goes on to a page that says what was done, so that reloading does not do it again.</summary>
    protected IActionResult Done(string english, string greek, string? address = null)
    {
        TempData[NoticeKey] = L[english, greek];
        return LocalRedirect(address ?? Here());
    }

    protected IActionResult Attempt(Func<IActionResult> act, Action<IReadOnlyList<Fault>> show)
    {
        try
        {
            return act();
        }
        catch (RefusedException refusal) when (refusal is not (ForbiddenException or NotFoundException))
        {
            show(refusal.Faults);
            return Again();
        }
    }
}
