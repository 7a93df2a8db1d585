namespace Cogeneration.Metering.Formulas;

/// <summary>A compiled part of a formula.</summary>
/// <param name="Value">Null where there is none. A condition is 1 or 0.</param>
/// <param name="Degree">The power of a counter's increase to which the term is proportional within an hour, or null if there is none.</param>
sealed record Term(Func<decimal[], decimal?> Value, int? Degree, bool IsCondition = false, bool IsConstant = false)
{
    /// <summary>The degree of zero, which is proportional to anything.</summary>
    public const int AnyDegree = int.MaxValue;

    public static Term Constant(decimal? value, bool isCondition = false) => new(_ => value, value == 0 ? AnyDegree : 0, isCondition, IsConstant: true);

    /// <summary>A term made of others. If they are all constant, it is worked out now and not on every slice.</summary>
    public static Term Of(Func<decimal[], decimal?> value, int? degree, IEnumerable<Term> parts, bool isCondition = false)
    {
        var term = new Term(value, degree, isCondition);
        return parts.All(part => part.IsConstant) ? Constant(term.TryValue([]), isCondition) : term;
    }

    /// <summary>The degree that all the terms share, as a sum of them has.</summary>
    public static int? CommonDegree(params IEnumerable<Term> terms) =>
        terms.Select(term => term.Degree).Where(degree => degree != AnyDegree).Distinct().ToList() switch
        {
            [] => AnyDegree,
            [var only] => only,
            _ => null,
        };

    /// <summary>The degree of any function of the terms: zero if no counter's increase changes them.</summary>
    public static int? Steady(params IEnumerable<Term> terms) => CommonDegree(terms) is 0 or AnyDegree ? 0 : null;

    public decimal? TryValue(decimal[] slice)
    {
        try
        {
            return Value(slice);
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
