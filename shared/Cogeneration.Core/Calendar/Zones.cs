namespace Cogeneration.Core.Calendar;

/// <summary>The two wall clocks of the Greek market. They change to summer time at the same instant.</summary>
public static class Zones
{
    public static DateTimeZone Athens { get; } = DateTimeZoneProviders.Tzdb["Europe/Athens"];

    /// <summary>CET and CEST, on which the exchange and the transmission operator count their days.</summary>
    public static DateTimeZone Market { get; } = DateTimeZoneProviders.Tzdb["Europe/Brussels"];
}
