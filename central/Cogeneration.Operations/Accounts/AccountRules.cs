using Cogeneration.Core.Faults;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Storage;
using MimeKit;

namespace Cogeneration.Operations.Accounts;

/// <summary>What makes an account valid. Each fault names its field.</summary>
static class AccountRules
{
    const int LongestName = 64;
    const int LongestText = 200;

    public static string Key(string name) => name.Trim().ToLowerInvariant();

    public static bool IsName(string key) =>
        key.Length is >= 1 and <= LongestName && char.IsAsciiLetterOrDigit(key[0]) && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_' or '@');

    public static bool IsLine(string? text) => text is null || (text.Length <= LongestText && !text.Any(char.IsControl));

    public static bool IsEmail(string text) =>
        IsLine(text) && text.Contains('@', StringComparison.Ordinal) && MailboxAddress.TryParse(text, out var parsed) && parsed.Address == text;

    public static Account Tidy(Account account) => account with
    {
        Name = Key(account.Name),
        Roles = [.. account.Roles.Distinct().Order()],
        FullName = Given(account.FullName),
        Email = Given(account.Email),
        Party = Given(account.Party),
        ExternalId = Given(account.ExternalId),
    };

    public static void Check(Installation central, Sql sql, Account account, FaultList faults)
    {
        void Require(bool holds, string field, string message)
        {
            if (!holds)
            {
                faults.Add(field, message);
            }
        }

        var oneLine = $"use at most {LongestText} characters on one line.";
        var outside = account.Roles.Any(role => role is Role.Producer or Role.CertificationBody);
        Require(IsName(account.Name), "name", $"use 1 to {LongestName} Latin letters, digits, '.', '-', '_' or '@', beginning with a letter or digit.");
        Require(!Actor.Central.Is(account.Name), "name", "this is the name under which central itself acts. Choose another.");
        Require(IsLine(account.FullName), "fullName", oneLine);
        Require(account.Email is null || IsEmail(account.Email), "email", "give one address, such as clerk@example.org.");
        Require(account.Email is not null || !account.WantsAlerts, "email", "alerts need an address.");
        Require(account.Roles.Count > 0, "roles", "choose at least one role.");
        Require(!outside || account.Roles.Count == 1, "roles", "a producer or a certification body can have no other role. Make a second account.");
        Require(outside || account.Party is null, "party", "staff see every unit, so leave this empty.");
        Require(!outside || account.Party is not null, "party", "name the producer or certification body whose units this person sees.");
        Require(
            !outside || account.Party is null || Parties.Exists(central, account),
            "party", $"the registry has no {(account.Roles.Contains(Role.Producer) ? "producer" : "certification body")} with this code.");
        Require(IsLine(account.ExternalId), "externalId", oneLine);
        Require(
            !IsLine(account.ExternalId) || !IsName(account.Name)
                || !sql.Any("SELECT 1 FROM accounts WHERE external_id = @ExternalId AND name <> @Name", new { account.ExternalId, account.Name }),
            "externalId", "another account has this identity.");
    }

    static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();
}
