using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Statements;

namespace Cogeneration.Operations.Access;

/// <summary>Who is acting. <paramref name="Units"/> are those that a producer or a certification body may see; staff see all.</summary>
public sealed record Actor(string Name, IReadOnlyCollection<Role> Roles, IReadOnlyCollection<string> Units)
{
    /// <summary>Central itself, as when it takes in a file or sends an alert.</summary>
    public static Actor Central { get; } = WithEveryRole("cogen-central");

    public bool IsStaff => Has(Role.Administrator, Role.Settlement, Role.Approver);

    /// <summary>The code of the producer whose account this is.</summary>
    internal string? Producer { get; init; }

    /// <summary>For those of a producer's units that have changed hands. It sees the others at all times.</summary>
    internal Dictionary<string, Tenure>? Tenures { get; init; }

    /// <summary>Whoever can open the data folder can do anything, so the command line acts with every role.</summary>
    public static Actor WithEveryRole(string name) => new(name, Enum.GetValues<Role>(), []);

    public bool Has(params Role[] anyOf) => anyOf.Any(Roles.Contains);

    /// <summary>Whether it sees the unit at any time. Whatever has a date must also pass the test for that date.</summary>
    public bool Sees(string unit) => IsStaff || (Roles.Count > 0 && Units.Contains(unit));

    /// <summary>A month is one whole, so one within which the unit changed hands is neither producer's.</summary>
    public bool Sees(string unit, MarketMonth month) => Sees(unit) && (TenureOf(unit)?.Covers(month.FirstDay, month.LastDay) ?? true);

    public bool Sees(string unit, LocalDate day) => Sees(unit) && (TenureOf(unit)?.Covers(day, day) ?? true);

    public bool Sees(string unit, Instant time) => Sees(unit, Tenure.DayOf(time));

    /// <summary>The month if the actor sees the unit in it, or else the nearest in which it does, if there is one.</summary>
    public MarketMonth NearestSeen(string unit, MarketMonth month) => TenureOf(unit)?.Nearest(month) ?? month;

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

    public void RequireSees(string unit, MarketMonth month) => RequireHeld(unit, Sees(unit, month), $"throughout {month}");

    public void RequireSees(string unit, LocalDate day) => RequireHeld(unit, Sees(unit, day), $"on {day.ToIsoText()}");

    /// <summary>A statement is for the producer that it names, even if a sale is entered afterwards with an earlier date.</summary>
    internal bool Sees(IssuedStatement statement) => Sees(statement.Unit) && (Producer is null || Producer == statement.Producer);

    internal bool SeesPartOf(string unit, Interval time) =>
        Sees(unit) && (TenureOf(unit)?.Touches(Tenure.DayOf(time.Start), Tenure.DayOf(time.End - Duration.Epsilon)) ?? true);

    internal Tenure? TenureOf(string unit) => Tenures?.GetValueOrDefault(unit);

    void RequireHeld(string unit, bool held, string when)
    {
        RequireSees(unit);
        if (!held)
        {
            throw new NotFoundException($"your producer did not hold {unit} {when}.");
        }
    }
}
