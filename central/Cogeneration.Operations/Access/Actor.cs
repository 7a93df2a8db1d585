using Cogeneration.Core.Formats;

namespace Cogeneration.Operations.Access;

/// <summary>Who is acting. <paramref name="Units"/> are those that a producer or a certification body may see; staff see all.</summary>
public sealed record Actor(string Name, IReadOnlyCollection<Role> Roles, IReadOnlyCollection<string> Units)
{
    /// <summary>Central itself, as when it takes in a file or sends an alert.</summary>
    public static Actor Central { get; } = WithEveryRole("cogen-central");

    public bool IsStaff => Has(Role.Administrator, Role.Settlement, Role.Approver);

    /// <summary>Whoever can open the data folder can do anything, so the command line acts with every role.</summary>
    public static Actor WithEveryRole(string name) => new(name, Enum.GetValues<Role>(), []);

    public bool Has(params Role[] anyOf) => anyOf.Any(Roles.Contains);

    public bool Sees(string unit) => IsStaff || (Roles.Count > 0 && Units.Contains(unit));

    /// <summary>Whether a recorded name is this person's, whatever its letter case.</summary>
    public bool Is(string name) => string.Equals(Name.Trim(), name.Trim(), StringComparison.OrdinalIgnoreCase);

    public void Require(params Role[] anyOf)
    {
        if (!Has(anyOf))
        {
            throw new ForbiddenException(
                $"this needs the role {string.Join(" or ", anyOf.Select(role => role.ToWord()))}, which {Name} does not have.");
        }
    }

    public void RequireStaff() => Require(Role.Administrator, Role.Settlement, Role.Approver);

    /// <summary>Another's unit is refused exactly as one that does not exist, so that the refusal discloses nothing.</summary>
    public void RequireSees(string unit)
    {
        if (!Sees(unit))
        {
            throw NotFoundException.Unit(unit);
        }
    }
}
