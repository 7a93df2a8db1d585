using Cogeneration.Operations.Accounts;
using Cogeneration.Web.Guards;
using Cogeneration.Web.SignIn;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.RateLimiting;

namespace Cogeneration.Web.Pages.Access;

[AllowAnonymous, EnableRateLimiting(Limits.SignInPolicy)]
sealed class SignInModel(ConsoleSettings settings) : ConsolePage
{
    public Form Form { get; } = new(
        "Password",
        new("Sign in", "Σύνδεση"),
        new Field("name", "User name", "Όνομα χρήστη") { Required = true, Autocomplete = "username" },
        new Field("password", "Password", "Κωδικός πρόσβασης", FieldKind.Password) { Required = true, Autocomplete = "current-password" });

    public bool HasProvider => settings.OpenId is not null;

    public bool HasAccounts { get; private set; }

    string Back => Asked("back") is { } back && Url.IsLocalUrl(back) && System.Text.Ascii.IsValid(back) ? back : "/";

    public async Task<IActionResult> OnPostPassword()
    {
        Form.Read(Posted, L.Language);
        if (Form.HasFaults)
        {
            return Again();
        }

        if (Sessions.Start(Central, Form.Text("name"), Form.Raw("password")) is not { } secret)
        {
            Form.Refuse(null, new(
                $"The name or the password is wrong. {Lockout.Attempts} wrong passwords lock an account for {Lockout.Length.Minutes} minutes.",
                $"Λάθος όνομα χρήστη ή κωδικός. Μετά από {Lockout.Attempts} λάθη ο λογαριασμός κλειδώνει για {Lockout.Length.Minutes} λεπτά."));
            return Again();
        }

        await HttpContext.SignInAsync(Identity.SessionScheme, Identity.OfSession(Central, secret));
        return LocalRedirect(Back);
    }

    public async Task<IActionResult> OnGetProvider()
    {
        if (!HasProvider)
        {
            return NotFound();
        }

        try
        {
            await HttpContext.ChallengeAsync(OpenId.Scheme, new AuthenticationProperties { RedirectUri = Back });
            return new EmptyResult();
        }
        catch (InvalidOperationException)
        {
            // The provider's metadata could not be fetched. Local accounts still work.
            return LocalRedirect("/sign-in?failed=provider");
        }
    }

    protected override void Load() => HasAccounts = Users.Any(Central);
}
