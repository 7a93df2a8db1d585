using Cogeneration.Core.Formats;
using Cogeneration.Operations.Access;

namespace Cogeneration.Operations.Accounts;

/// <summary>What an administrator decides about a person. The name is kept in lower case and never changes.</summary>
public sealed record Account(string Name, IReadOnlyList<Role> Roles)
{
    public string? FullName { get; init; }

    public string? Email { get; init; }

    /// <summary>The registry's code of the producer or certification body whose units this person sees. Staff have none.</summary>
    public string? Party { get; init; }

    /// <summary>What the OpenID Connect provider calls this person.</summary>
    public string? ExternalId { get; init; }

    /// <summary>Whether alerts about the units that this person sees go to <see cref="Email"/>.</summary>
    public bool WantsAlerts { get; init; }

    public bool Disabled { get; init; }
}

/// <summary>An account and the state of its sign-in. <paramref name="LockedUntil"/> is null unless it is locked now.</summary>
public sealed record AccountStatus(Account Account, bool HasPassword, Instant? LockedUntil, Instant? SignedInAt);

sealed record AccountRow(
    string Name, string? FullName, string? Email, string Roles, string? Party, string? ExternalId, bool WantsAlerts, bool Disabled,
    string? PasswordHash, long Failures, Instant? LockedUntil, Instant? SignedInAt)
{
    public Account ToAccount() => new(Name, [.. Roles.Split(' ').Select(Words.Parse<Role>)])
    {
        FullName = FullName,
        Email = Email,
        Party = Party,
        ExternalId = ExternalId,
        WantsAlerts = WantsAlerts,
        Disabled = Disabled,
    };

    public AccountStatus StatusAt(Instant now) => new(ToAccount(), PasswordHash is not null, LockedUntil > now ? LockedUntil : null, SignedInAt);
}
