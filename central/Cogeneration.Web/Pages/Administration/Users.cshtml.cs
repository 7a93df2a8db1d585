using Cogeneration.Operations.Accounts;

namespace Cogeneration.Web.Pages.Administration;

sealed class UsersModel : ConsolePage
{
    public Form Form { get; } = new(
        "Add",
        new("Add the user", "Προσθήκη χρήστη"),
        [
            new Field("name", "User name", "Όνομα χρήστη") { Required = true },
            .. AccountForm.Fields,
            new Field("password", "First password", "Αρχικός κωδικός", FieldKind.Password)
            {
                Autocomplete = "new-password",
                Hint = new("Empty for OpenID Connect or tokens only.", "Κενό για χρήση μόνο με OpenID Connect ή κλειδιά."),
            },
        ]);

    public Paging Paging => field ??= new(this);

    public IReadOnlyList<AccountStatus> Rows { get; private set; } = [];

    protected override Role[] Roles => [Role.Administrator];

    public IActionResult OnPostAdd() => Submit(Form, () =>
    {
        var account = Users.Add(Central, Actor, AccountForm.Read(Form, Form.Text("name")), Form.Raw("password") is { Length: > 0 } password ? password : null);
        return Done($"The user {account.Name} is added.", $"Προστέθηκε ο χρήστης {account.Name}.");
    });

    protected override void Load() => Rows = Paging.Cut(Users.List(Central, Actor));
}
