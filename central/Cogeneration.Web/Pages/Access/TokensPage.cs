using Cogeneration.Operations.Accounts;

namespace Cogeneration.Web.Pages.Access;

/// <summary>A page that shows, makes and revokes one account's API tokens.</summary>
abstract class TokensPage : ConsolePage
{
    public Form TokenForm { get; } = new Form(
        "Token",
        new("Make a token", "Δημιουργία κλειδιού"),
        new Field("label", "What it is for", "Χρήση") { Required = true },
        new Field("days", "Days that it lasts", "Ημέρες ισχύος", FieldKind.Number) { Required = true }).With("days", $"{ApiTokens.DefaultDays}");

    public AccountStatus Status { get; private set; } = null!;

    public IReadOnlyList<ApiToken> Tokens { get; private set; } = [];

    /// <summary>Shown in the answer to the form, and kept nowhere.</summary>
    public string? NewSecret { get; private set; }

    protected abstract string AccountName { get; }

    public IActionResult OnPostToken() => Submit(TokenForm, () =>
    {
        NewSecret = ApiTokens.Create(Central, Actor, AccountName, TokenForm.Text("label"), TokenForm.Whole("days")!.Value).Secret;
        return Page();
    });

    public IActionResult OnPostRevoke(long token)
    {
        ApiTokens.Revoke(Central, Actor, token);
        return Done("The token is revoked.", "Το κλειδί ανακλήθηκε.");
    }

    protected override void Load() => (Status, Tokens) = (Users.Get(Central, Actor, AccountName), ApiTokens.List(Central, Actor, AccountName));

    protected static Field NewPassword() => new("password", "New password", "Νέος κωδικός", FieldKind.Password)
    {
        Required = true,
        Autocomplete = "new-password",
        Hint = new($"At least {Passwords.Shortest} characters.", $"Τουλάχιστον {Passwords.Shortest} χαρακτήρες."),
    };
}
