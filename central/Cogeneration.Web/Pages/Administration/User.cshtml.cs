using Cogeneration.Operations.Accounts;
using Cogeneration.Web.Pages.Access;

namespace Cogeneration.Web.Pages.Administration;

sealed class UserModel : TokensPage
{
    public Form Form { get; } = new(
        "Change",
        new("Save", "Αποθήκευση"),
        [.. AccountForm.Fields, new Field("disabled", "Disabled: no sign-in and no token works", "Ανενεργός: δεν ισχύει καμία σύνδεση και κανένα κλειδί", FieldKind.Flag)]);

    public Form PasswordForm { get; } = new("Password", new("Set the password", "Ορισμός κωδικού"), NewPassword());

    protected override Role[] Roles => [Role.Administrator];

    protected override string AccountName => Routed("account");

    public IActionResult OnPostChange() => Submit(Form, () =>
    {
        Users.Change(Central, Actor, AccountForm.Read(Form, AccountName));
        return Done("The account is saved.", "Ο λογαριασμός αποθηκεύτηκε.");
    });

    public IActionResult OnPostPassword() => Submit(PasswordForm, () =>
    {
        Users.SetPassword(Central, Actor, AccountName, PasswordForm.Raw("password"));
        return Done("The password is set, and the account's sessions have ended.", "Ο κωδικός ορίστηκε και οι συνδέσεις του λογαριασμού τερματίστηκαν.");
    });

    public IActionResult OnPostUnlock()
    {
        Users.Unlock(Central, Actor, AccountName);
        return Done("The account is unlocked.", "Ο λογαριασμός ξεκλειδώθηκε.");
    }

    protected override void Load()
    {
        base.Load();
        AccountForm.Show(Form, Status.Account);
    }
}
