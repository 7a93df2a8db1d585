using Cogeneration.Core.Faults;

namespace Cogeneration.Metering.Formulas;

/// <summary>A sealed piecewise-linear curve. It has no value beyond its first and last point.</summary>
public sealed record Curve
{
    Curve(IReadOnlyList<(decimal X, decimal Y)> points) => Points = points;

    public IReadOnlyList<(decimal X, decimal Y)> Points { get; }

    public static Curve Of(IEnumerable<(decimal X, decimal Y)> points)
    {
        var list = points.ToList();
        return list.Count < 2 ? throw new RefusedException("", "a curve needs at least two points.")
            : list.Zip(list.Skip(1)).Any(pair => pair.Second.X <= pair.First.X) ? throw new RefusedException("", "list a curve's points by rising x, each x once.")
            : new Curve(list);
    }

    public bool Equals(Curve? other) => other is not null && Points.SequenceEqual(other.Points);

    public override int GetHashCode() => Points.Count;

    internal decimal? At(decimal x)
    {
        for (var i = 1; i < Points.Count && x >= Points[0].X; i++)
        {
            var (left, right) = (Points[i - 1], Points[i]);
            if (x <= right.X)
            {
                return left.Y + ((right.Y - left.Y) * (x - left.X) / (right.X - left.X));
            }
        }

        return null;
    }
}
