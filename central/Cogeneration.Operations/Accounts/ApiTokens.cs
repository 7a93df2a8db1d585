using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;

namespace Cogeneration.Operations.Accounts;

/// <summary><paramref name="UsedAt"/> is right to within an hour.</summary>
public sealed record ApiToken(long Id, string Account, string Label, Instant CreatedAt, Instant ExpiresAt, Instant? UsedAt, Instant? RevokedAt)
{
    public bool IsLiveAt(Instant now) => RevokedAt is null && now < ExpiresAt;
}

/// <summary>The only time that the secret is known to central.</summary>
public sealed record NewToken(ApiToken Token, string Secret);

/// <summary>A token acts as its account does at the time of each request. People manage their own; an administrator manages all.</summary>
public static class ApiTokens
{
    public const int DefaultDays = 365;
    public const int MostDays = 1095;

    const string Prefix = "cogen_";
    const string Select = "SELECT id, account, label, created_at, expires_at, used_at, revoked_at FROM api_tokens";

    public static NewToken Create(Installation central, Actor actor, string account, string label, int days = DefaultDays)
    {
        Users.RequireSelfOrAdministrator(actor, account);
        var faults = new FaultList();
        if (string.IsNullOrWhiteSpace(label) || !AccountRules.IsLine(label))
        {
            faults.Add("label", "say on one short line what the token is for.");
        }

        if (days is < 1 or > MostDays)
        {
            faults.Add("days", $"give 1 to {MostDays} days.");
        }

        faults.ThrowIfAny();
        var secret = Prefix + Secret.New();
        return central.Database.Write(sql =>
        {
            var token = new ApiToken(sql.NextId("api_tokens"), Users.Required(sql, account).Name, label.Trim(), sql.Now, sql.Now + Duration.FromDays(days), null, null);
            sql.Execute(
                "INSERT INTO api_tokens VALUES (@Id, @hash, @Account, @Label, @CreatedAt, @ExpiresAt, NULL, NULL)",
                new { token.Id, hash = Sha256.Of(secret), token.Account, token.Label, token.CreatedAt, token.ExpiresAt });
            sql.Audit(actor, "token.create", null, $"token {token.Id} of {token.Account}: {token.Label}");
            return new NewToken(token, secret);
        });
    }

    /// <summary>Newest first. Null asks for every account's.</summary>
    public static IReadOnlyList<ApiToken> List(Installation central, Actor actor, string? account)
    {
        Users.RequireSelfOrAdministrator(actor, account ?? "");
        return central.Database.Read(sql => sql.List<ApiToken>(
            $"{Select} WHERE @name IS NULL OR account = @name ORDER BY id DESC", new { name = account is null ? null : Users.Required(sql, account).Name }));
    }

    public static void Revoke(Installation central, Actor actor, long id) => central.Database.Write(sql =>
    {
        var token = sql.First<ApiToken>($"{Select} WHERE id = @id", new { id });
        if (token is null || !(actor.Is(token.Account) || actor.Has(Role.Administrator)))
        {
            throw new NotFoundException($"there is no token {id}.");
        }

        if (token.RevokedAt is null)
        {
            sql.Execute("UPDATE api_tokens SET revoked_at = @Now WHERE id = @id", new { sql.Now, id });
            sql.Audit(actor, "token.revoke", null, $"token {id} of {token.Account}: {token.Label}");
        }
    });

    /// <summary>Null for a secret that is unknown, expired or revoked, or whose account is disabled.</summary>
    public static Actor? ActorOf(Installation central, string secret)
    {
        var (token, account) = central.Database.Read(sql =>
            sql.First<ApiToken>($"{Select} WHERE hash = @hash", new { hash = Sha256.Of(secret) }) is { } found && found.IsLiveAt(sql.Now)
                ? (found, Users.Enabled(sql, found.Account))
                : default);
        if (account is not null && !(central.Now - token.UsedAt < Duration.FromHours(1)))
        {
            central.Database.Write(sql => sql.Execute("UPDATE api_tokens SET used_at = @Now WHERE id = @Id", new { sql.Now, token.Id }));
        }

        return account is null ? null : Parties.ActorOf(central, account);
    }
}
