using Cogeneration.Operations.Accounts;
using Cogeneration.Web.SignIn;

namespace Cogeneration.Web.Pages.Access;

sealed class AccountModel : TokensPage
{
    public Form PasswordForm { get; } = new(
        "Password",
        new("Change the password", "Αλλαγή κωδικού"),
        new Field("current", "Current password", "Τρέχων κωδικός", FieldKind.Password) { Required = true, Autocomplete = "current-password" },
        NewPassword(),
        NewPassword() with { Name = "again", Label = new("New password again", "Επανάληψη νέου κωδικού"), Hint = null });

    protected override string AccountName => Actor.Name;

    public IActionResult OnPostPassword() => Submit(PasswordForm, () =>
    {
        if (PasswordForm.Raw("password") != PasswordForm.Raw("again"))
        {
            PasswordForm.Refuse("again", new("The two are not the same.", "Οι δύο κωδικοί διαφέρουν."));
            return Again();
        }

        Users.ChangeOwnPassword(Central, Actor, PasswordForm.Raw("current"), PasswordForm.Raw("password"));
        return Done("The password is changed. Sign in with it.", "Ο κωδικός άλλαξε. Συνδεθείτε με τον νέο.", "/sign-in");
    });

    public async Task<IActionResult> OnPostSignOut()
    {
        await Identity.SignOut(HttpContext);
        return Done("You have signed out.", "Αποσυνδεθήκατε.", "/sign-in");
    }
}
