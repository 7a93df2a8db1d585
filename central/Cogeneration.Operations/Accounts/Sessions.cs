using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Accounts;

/// <summary>Sign-ins to the console. A browser holds only a session's secret: roles and units are looked up on every request.</summary>
public static class Sessions
{
    public static Duration Lifetime { get; } = Duration.FromHours(12);

    /// <summary>The new session's secret. Null stands alike for a wrong password and for an unknown, locked or disabled account.</summary>
    public static string? Start(Installation central, string name, string password) =>
        Lockout.Admits(central, name, password) ? central.Database.Write(sql => Begin(sql, AccountRules.Key(name), "by password")) : null;

    /// <summary>For a person whom the OpenID Connect provider vouched for. Null where no enabled account has that identity.</summary>
    public static string? StartExternal(Installation central, string externalId) => !AccountRules.IsLine(externalId) ? null : central.Database.Write(sql =>
    {
        var secret = Begin(sql, sql.First<string>("SELECT name FROM accounts WHERE external_id = @externalId", new { externalId }), "by OpenID Connect");
        if (secret is null)
        {
            sql.Audit(Actor.Central, "session.refuse", null, $"no enabled account is known to the provider as {externalId}");
        }

        return secret;
    });

    public static Actor? ActorOf(Installation central, string secret) =>
        central.Database.Read(sql => Users.Enabled(sql, OwnerOf(sql, secret))) is { } account ? Parties.ActorOf(central, account) : null;

    public static void End(Installation central, string secret) => central.Database.Write(sql =>
    {
        if (Users.Enabled(sql, OwnerOf(sql, secret)) is { } account)
        {
            sql.Execute("DELETE FROM sessions WHERE hash = @hash", new { hash = Sha256.Of(secret) });
            sql.Audit(new Actor(account.Name, account.Roles, []), "session.end", null, "signed out");
        }
    });

    internal static void EndAll(Sql sql, string name) => sql.Execute("DELETE FROM sessions WHERE account = @name", new { name });

    static string? OwnerOf(Sql sql, string secret) =>
        sql.First<string>("SELECT account FROM sessions WHERE hash = @hash AND expires_at > @Now", new { hash = Sha256.Of(secret), sql.Now });

    static string? Begin(Sql sql, string? name, string how)
    {
        if (Users.Enabled(sql, name) is not { } account)
        {
            return null;
        }

        var secret = Secret.New();
        sql.Execute("DELETE FROM sessions WHERE expires_at <= @Now", new { sql.Now });
        sql.Execute("INSERT INTO sessions VALUES (@hash, @name, @expires)", new { hash = Sha256.Of(secret), name, expires = sql.Now + Lifetime });
        sql.Execute("UPDATE accounts SET signed_in_at = @Now WHERE name = @name", new { sql.Now, name });
        sql.Audit(new Actor(account.Name, account.Roles, []), "session.start", null, $"signed in {how}");
        return secret;
    }
}
