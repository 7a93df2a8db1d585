using Cogeneration.Core.Faults;

namespace Cogeneration.Operations.Access;

/// <summary>The actor lacks the role for an operation.</summary>
public sealed class ForbiddenException(string message) : RefusedException("", message);

/// <summary>What was asked for does not exist, or belongs to a unit that the actor may not see.</summary>
public sealed class NotFoundException(string message) : RefusedException("", message)
{
    public static NotFoundException Unit(string unit) => new($"there is no unit '{unit}' in the registry.");
}
