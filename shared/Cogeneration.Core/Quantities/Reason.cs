using Cogeneration.Core.Formats;

namespace Cogeneration.Core.Quantities;

/// <summary>Why a quantity is doubted, and the point or series that causes it, if there is one. Written as <c>gap:gen_kwh</c> or <c>unsealed</c>.</summary>
public readonly record struct Reason(ReasonKind Kind, string? Point = null)
{
    public static bool TryParse(string text, out Reason reason)
    {
        var parts = text.Split(':', 2);
        var known = Words.TryParse<ReasonKind>(parts[0], out var kind);
        reason = new Reason(kind, parts.Length == 2 ? parts[1] : null);
        return known;
    }

    public override string ToString() => Point is null ? Kind.ToWord() : $"{Kind.ToWord()}:{Point}";
}

public enum ReasonKind
{
    /// <summary>Readings lie further apart than <c>maxGap</c>.</summary>
    Gap,

    /// <summary>Part of the hour has no reading on one side, or an hourly series has no value.</summary>
    Missing,

    /// <summary>A counter was reset or replaced.</summary>
    Reset,

    /// <summary>A serial number is not the sealed one, or main and check meter disagree.</summary>
    Meter,

    /// <summary>The wall clock stepped, or is off, by more than the sealed limit.</summary>
    Clock,

    /// <summary>No valid seal covered the hour.</summary>
    Unsealed,

    /// <summary>Division by zero, or a state outside a function's range.</summary>
    Formula,

    /// <summary>The main meter failed and its check meter's value stands in. The flag stays true.</summary>
    StandIn,
}
