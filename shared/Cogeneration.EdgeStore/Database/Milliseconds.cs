namespace Cogeneration.EdgeStore.Database;

/// <summary>Stored times are Unix milliseconds.</summary>
static class Milliseconds
{
    public const long Hour = 3_600_000;

    /// <summary>The end of what still lasts.</summary>
    public const long Never = long.MaxValue;

    public static long Ms(this Instant time) => time.ToUnixTimeMilliseconds();

    public static Instant ToInstant(this long ms) => Instant.FromUnixTimeMilliseconds(ms);

    public static long StartOfHour(this long ms) => ms - (((ms % Hour) + Hour) % Hour);
}
