using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Accounts;

/// <summary>The people who may use the console and the API. There is no account until one is made.</summary>
public static class Users
{
    /// <summary>Without a password, the person signs in through OpenID Connect, or only holds API tokens.</summary>
    public static Account Add(Installation central, Actor actor, Account account, string? password)
    {
        actor.Require(Role.Administrator);
        account = AccountRules.Tidy(account);
        var faults = new FaultList();
        var hash = password is null ? null : faults.Gather(() => Passwords.Hash(password, account.Name));
        return central.Database.Write(sql =>
        {
            AccountRules.Check(central, sql, account, faults);
            if (Row(sql, account.Name) is not null)
            {
                faults.Add("name", $"there is already an account '{account.Name}'.");
            }

            faults.ThrowIfAny();
            sql.Execute(
                "INSERT INTO accounts (name, roles, wants_alerts, disabled, password_hash, failures) VALUES (@Name, '', FALSE, FALSE, @hash, 0)",
                new { account.Name, hash });
            Store(sql, actor, "user.add", account);
            return account;
        });
    }

    /// <summary>Takes effect on the next request of every session and token.</summary>
    public static Account Change(Installation central, Actor actor, Account account)
    {
        actor.Require(Role.Administrator);
        account = AccountRules.Tidy(account);
        return central.Database.Write(sql =>
        {
            var before = Required(sql, account.Name).ToAccount();
            var faults = new FaultList();
            AccountRules.Check(central, sql, account, faults);
            if (Administers(before) && !Administers(account) && All(sql).Count(Administers) == 1)
            {
                faults.Add("roles", "this is the only administrator. Make another first.");
            }

            faults.ThrowIfAny();
            Store(sql, actor, "user.change", account);
            if (account.Disabled || account.ExternalId != before.ExternalId)
            {
                Sessions.EndAll(sql, account.Name);
            }

            return account;
        });
    }

    /// <summary>Also unlocks the account and ends its sessions.</summary>
    public static void SetPassword(Installation central, Actor actor, string name, string password)
    {
        actor.Require(Role.Administrator);
        StorePassword(central, actor, name, password);
    }

    /// <summary>A wrong current password counts towards the lockout. Every session of the account ends.</summary>
    public static void ChangeOwnPassword(Installation central, Actor actor, string current, string password)
    {
        if (!Lockout.Admits(central, actor.Name, current))
        {
            throw new RefusedException("current", "this is not your password, or the account is locked for a while.");
        }

        StorePassword(central, actor, actor.Name, password);
    }

    public static void Unlock(Installation central, Actor actor, string name)
    {
        actor.Require(Role.Administrator);
        central.Database.Write(sql =>
        {
            name = Required(sql, name).Name;
            Lockout.Clear(sql, name);
            sql.Audit(actor, "user.unlock", null, name);
        });
    }

    public static IReadOnlyList<AccountStatus> List(Installation central, Actor actor)
    {
        actor.Require(Role.Administrator);
        return central.Database.Read(sql => sql.List<AccountRow>("SELECT * FROM accounts ORDER BY name").ConvertAll(row => row.StatusAt(sql.Now)));
    }

    /// <summary>One's own account, or for an administrator anyone's.</summary>
    public static AccountStatus Get(Installation central, Actor actor, string name)
    {
        RequireSelfOrAdministrator(actor, name);
        return central.Database.Read(sql => Required(sql, name).StatusAt(sql.Now));
    }

    public static bool Any(Installation central) => central.Database.Read(sql => sql.Any("SELECT 1 FROM accounts"));

    internal static void RequireSelfOrAdministrator(Actor actor, string name)
    {
        if (!actor.Is(name))
        {
            actor.Require(Role.Administrator);
        }
    }

    internal static IEnumerable<Account> All(Sql sql) => sql.List<AccountRow>("SELECT * FROM accounts").Select(row => row.ToAccount());

    internal static AccountRow? Row(Sql sql, string name) =>
        AccountRules.Key(name) is var key && AccountRules.IsName(key) ? sql.First<AccountRow>("SELECT * FROM accounts WHERE name = @key", new { key }) : null;

    internal static AccountRow Required(Sql sql, string name) => Row(sql, name) ?? throw new NotFoundException($"there is no account '{name}'.");

    internal static Account? Enabled(Sql sql, string? name) => name is not null && Row(sql, name)?.ToAccount() is { Disabled: false } account ? account : null;

    static bool Administers(Account account) => !account.Disabled && account.Roles.Contains(Role.Administrator);

    static void StorePassword(Installation central, Actor actor, string name, string password)
    {
        var hash = Passwords.Hash(password, name);
        central.Database.Write(sql =>
        {
            name = Required(sql, name).Name;
            sql.Execute("UPDATE accounts SET password_hash = @hash WHERE name = @name", new { hash, name });
            Lockout.Clear(sql, name);
            Sessions.EndAll(sql, name);
            sql.Audit(actor, "user.password", null, name);
        });
    }

    static void Store(Sql sql, Actor actor, string action, Account account)
    {
        var roles = string.Join(' ', account.Roles.Select(role => role.ToWord()));
        sql.Execute(
            """
            UPDATE accounts SET full_name = @FullName, email = @Email, roles = @roles, party = @Party, external_id = @ExternalId,
                wants_alerts = @WantsAlerts, disabled = @Disabled
            WHERE name = @Name
            """,
            new { account.Name, account.FullName, account.Email, roles, account.Party, account.ExternalId, account.WantsAlerts, account.Disabled });
        string?[] facts =
        [
            roles,
            account.Party is null ? null : $"of {account.Party}",
            account.Email,
            account.ExternalId is null ? null : $"known to the provider as {account.ExternalId}",
            account.Disabled ? "disabled" : null,
        ];
        sql.Audit(actor, action, null, $"{account.Name}: {string.Join(", ", facts.OfType<string>())}");
    }
}
