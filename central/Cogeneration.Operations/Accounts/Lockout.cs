using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Accounts;

/// <summary>Wrong passwords in a row lock an account for a while.</summary>
public static class Lockout
{
    public const int Attempts = 5;

    public static Duration Length { get; } = Duration.FromMinutes(15);

    /// <summary>An attempt is counted before its password is checked, so that guesses sent all at once get no more tries than guesses in turn.</summary>
    internal static bool Admits(Installation central, string name, string password)
    {
        var row = central.Database.Write(sql => CountAttempt(sql, name));
        var right = Passwords.Match(row?.PasswordHash, password);
        return row is not null && central.Database.Write(sql =>
        {
            if (right && Users.Row(sql, name)?.PasswordHash == row.PasswordHash)
            {
                Clear(sql, row.Name);
                return true;
            }

            sql.Audit(Actor.Central, row.LockedUntil is null ? "session.refuse" : "user.lock", null, $"{row.Name}: wrong password, {row.Failures} of {Attempts}");
            return false;
        });
    }

    internal static void Clear(Sql sql, string name) => sql.Execute("UPDATE accounts SET failures = 0, locked_until = NULL WHERE name = @name", new { name });

    static AccountRow? CountAttempt(Sql sql, string name)
    {
        if (Users.Row(sql, name) is not { Disabled: false, PasswordHash: not null } row || row.LockedUntil > sql.Now)
        {
            return null;
        }

        var failures = row.LockedUntil is null ? row.Failures + 1 : 1;
        row = row with { Failures = failures, LockedUntil = failures >= Attempts ? sql.Now + Length : null };
        sql.Execute("UPDATE accounts SET failures = @Failures, locked_until = @LockedUntil WHERE name = @Name", new { row.Failures, row.LockedUntil, row.Name });
        return row;
    }
}
