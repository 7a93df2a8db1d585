namespace Cogeneration.Metering.Configuration;

/// <summary>
/// A primary quantity. Its value is (<see cref="Field"/> + <see cref="Plus"/>) × <see cref="Scale"/> × <see cref="ScaleFrom"/> + <see cref="Offset"/>.
/// It is a counter or a gauge; one that is neither is read and stored, and no formula may use it.
/// </summary>
public sealed record Point(string Name, Field Field)
{
    public string Unit { get; init; } = "";

    public decimal Scale { get; init; } = 1;

    public decimal Offset { get; init; }

    public ValueList<Addend> Plus { get; init; } = [];

    public ScaleRegister? ScaleFrom { get; init; }

    public CounterLimits? Counter { get; init; }

    public GaugeLimits? Gauge { get; init; }

    public CheckMeter? Check { get; init; }
}

/// <summary>In the point's scaled unit.</summary>
public sealed record CounterLimits(decimal MaxPerHour, decimal Resolution)
{
    public decimal? Rollover { get; init; }

    /// <summary>How stale the register may be.</summary>
    public Duration Refresh { get; init; } = Duration.FromSeconds(60);
}

/// <summary>Both limits are allowed values.</summary>
public sealed record GaugeLimits(decimal Min, decimal Max)
{
    public bool Allows(decimal value) => value >= Min && value <= Max;
}

/// <summary>
/// A point of another meter, of the same kind and unit, that measures the same thing. It has no check of its own.
/// The two agree in an hour if they differ by no more than <paramref name="TolerancePercent"/> of the main meter's figure
/// (a counter's increase, a gauge's mean) plus <paramref name="ToleranceAbsolute"/>, which is in the point's unit.
/// </summary>
public sealed record CheckMeter(string Point, decimal TolerancePercent, decimal ToleranceAbsolute = 0);

/// <summary>A further field that is added to a point's own: a second tariff, or a fraction with its weight.</summary>
public sealed record Addend(Field Field, decimal Weight = 1);

/// <summary>A factor that the meter itself states. With <see cref="ScaleMeaning.Code"/>, a code that is not listed fails the reading.</summary>
public sealed record ScaleRegister(Field Field, ScaleMeaning Meaning, ValueList<ScaleCode> Codes);

public readonly record struct ScaleCode(int Code, decimal Factor);

public enum ScaleMeaning
{
    Factor,
    PowerOfTen,
    Code,
}
