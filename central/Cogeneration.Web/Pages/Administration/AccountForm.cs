using Cogeneration.Operations.Accounts;

namespace Cogeneration.Web.Pages.Administration;

static class AccountForm
{
    public static Field[] Fields =>
    [
        new("fullName", "Full name", "Ονοματεπώνυμο"),
        new("email", "E-mail", "Ηλεκτρονικό ταχυδρομείο"),
        new("externalId", "OpenID Connect identity", "Ταυτότητα OpenID Connect"),
        new("roles", "Roles", "Ρόλοι", FieldKind.Choices) { Required = true, Choices = Choice.Of<Role>(Labels.Name) },
        new("party", "Producer or body", "Παραγωγός ή φορέας")
        {
            Hint = new("Its code in the registry. Empty for staff.", "Ο κωδικός του στο μητρώο. Κενό για το προσωπικό."),
        },
        new("wantsAlerts", "E-mail the alerts about this person's units", "Αποστολή ειδοποιήσεων για τις μονάδες του χρήστη", FieldKind.Flag),
    ];

    public static Account Read(Form form, string name) => new(name, [.. form.Values("roles").Where(role => role?.Trim().Length > 0).Select(role => Words.Parse<Role>(role!))])
    {
        FullName = form.Optional("fullName"),
        Email = form.Optional("email"),
        Party = form.Optional("party"),
        ExternalId = form.Optional("externalId"),
        WantsAlerts = form.Flag("wantsAlerts"),
        Disabled = form.Flag("disabled"),
    };

    public static void Show(Form form, Account account) => form
        .With("fullName", account.FullName).With("email", account.Email).With("party", account.Party).With("externalId", account.ExternalId)
        .With("roles", account.Roles.Select(role => role.ToWord()).ToArray()).With("wantsAlerts", account.WantsAlerts).With("disabled", account.Disabled);
}
