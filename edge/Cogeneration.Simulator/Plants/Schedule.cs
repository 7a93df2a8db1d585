namespace Cogeneration.Simulator.Plants;

/// <summary>The rhythm of a 28-day cycle, which begins on a Sunday at 00:00 UTC, and the seeded chance within it.</summary>
sealed class Schedule(int seed)
{
    public const int Days = 28;
    public const int Hours = Days * 24;
    public const int Quarters = Hours * 4;

    const double StopsAt = (18 * 24) + 2;
    const double RestartsAt = StopsAt + 9;

    public static double Middle(int quarter) => (quarter + 0.5) / 4;

    public static bool IsWeekend(double hour) => (int)(hour / 24) % 7 is 0 or 6;

    /// <summary>0 during the stop and 1 in normal running, with a ramp of one hour before and two after.</summary>
    public static double Running(double hour) => Math.Clamp(Math.Max(StopsAt - hour, (hour - RestartsAt) / 2), 0, 1);

    /// <summary>From -1 to 1 and back in a day, highest at that hour of UTC.</summary>
    public static double Daily(double hour, double peak) => Math.Cos((hour - peak) * Math.Tau / 24);

    /// <summary>A number from -1 to 1 that depends only on the seed and the arguments.</summary>
    public double Chance(int stream, int index)
    {
        unchecked
        {
            // The finaliser of SplitMix64. System.Random does not promise the same numbers in every release.
            var bits = ((((ulong)seed * 31) + (ulong)stream) << 20) + (ulong)index + 0x9E3779B97F4A7C15;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return (((bits ^ (bits >> 31)) >> 11) / (double)(1L << 52)) - 1;
        }
    }

    /// <summary>From -1 to 1, in straight lines between chance values that lie so many hours apart.</summary>
    public double Wander(int stream, double hour, int every)
    {
        var (knot, knots) = ((int)(hour / every), Hours / every);
        return double.Lerp(Chance(stream, knot % knots), Chance(stream, (knot + 1) % knots), (hour / every) - knot);
    }
}
