using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Cogeneration.Web.Pages.Access;

[AllowAnonymous]
sealed class LanguageModel : PageModel
{
    public IActionResult OnGet(string language, string? back)
    {
        if (Reader.Parse(language) is null)
        {
            return NotFound();
        }

        Reader.Remember(HttpContext, language);
        return LocalRedirect(Url.IsLocalUrl(back) && System.Text.Ascii.IsValid(back) ? back : "/");
    }

    public IActionResult OnPost() => NotFound();
}
