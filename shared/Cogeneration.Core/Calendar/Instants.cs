using NodaTime.Text;

namespace Cogeneration.Core.Calendar;

/// <summary>Reading the injected clock, and the ways in which an instant is written.</summary>
public static class Instants
{
    static readonly OffsetDateTimePattern WithOffset = OffsetDateTimePattern.CreateWithInvariantCulture("uuuu'-'MM'-'dd'T'HH':'mm':'sso<m>");
    static readonly OffsetDateTimePattern ForReading = OffsetDateTimePattern.CreateWithInvariantCulture("uuuu'-'MM'-'dd HH':'mm o<m>");

    public static Duration Hour { get; } = Duration.FromHours(1);

    /// <summary>The imbalance settlement period.</summary>
    public static Duration Period { get; } = Duration.FromMinutes(15);

    /// <summary>The present, to the millisecond: the precision of every stored instant.</summary>
    public static Instant Now(this TimeProvider clock) => Instant.FromUnixTimeMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds());

    public static Instant StartOfHour(this Instant time)
    {
        var seconds = time.ToUnixTimeSeconds();
        return Instant.FromUnixTimeSeconds(seconds - (((seconds % 3600) + 3600) % 3600));
    }

    public static LocalDate AthensDate(this Instant time) => time.InZone(Zones.Athens).Date;

    /// <summary><c>2026-03-10T08:00:00Z</c>, with a fraction of a second where there is one.</summary>
    public static string ToUtcText(this Instant time) => InstantPattern.ExtendedIso.Format(time);

    /// <summary><c>2026-03-10T10:00:00+02:00</c>.</summary>
    public static string ToAthensIso(this Instant time) => WithOffset.Format(time.InZone(Zones.Athens).ToOffsetDateTime());

    /// <summary><c>2026-03-10 10:00 +02:00</c>. The offset tells the repeated autumn hour apart.</summary>
    public static string ToAthensText(this Instant time) => ForReading.Format(time.InZone(Zones.Athens).ToOffsetDateTime());

    public static string ToIsoText(this LocalDate date) => LocalDatePattern.Iso.Format(date);
}
