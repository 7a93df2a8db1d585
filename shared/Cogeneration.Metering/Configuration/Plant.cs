namespace Cogeneration.Metering.Configuration;

/// <summary>A plant's resolved configuration: profiles are inlined and defaults filled in. Two are equal when their contents are.</summary>
public sealed record Plant(string Unit)
{
    public Duration Poll { get; init; } = Duration.FromSeconds(60);

    /// <summary>Readings further apart than this leave a gap.</summary>
    public Duration MaxGap { get; init; } = Duration.FromMinutes(5);

    /// <summary>How far the wall clock may step, or be off, before hours are doubted.</summary>
    public Duration ClockLimit { get; init; } = Duration.FromSeconds(30);

    public ValueList<Bus> Buses { get; init; } = [];

    public ValueList<Meter> Meters { get; init; } = [];

    public ValueList<Constant> Constants { get; init; } = [];

    public ValueList<NamedCurve> Curves { get; init; } = [];

    public ValueList<HourlySeries> Series { get; init; } = [];

    public ValueList<Quantity> Quantities { get; init; } = [];

    /// <summary>Every point, in the order of the file. A name is unique among points, constants, curves and series.</summary>
    public IEnumerable<Point> Points() => Meters.SelectMany(meter => meter.Points);

    public Point? FindPoint(string name) => Points().FirstOrDefault(point => point.Name == name);
}

/// <summary>A secondary quantity, in kWh, and the text of its formula.</summary>
public sealed record Quantity(string Name, string Formula);

public sealed record Constant(string Name, decimal Value);

/// <summary>Piecewise linear, through two or more knots with rising <see cref="Knot.X"/>.</summary>
public sealed record NamedCurve(string Name, ValueList<Knot> Knots);

public readonly record struct Knot(decimal X, decimal Y);

/// <summary>One value an hour that central sends, such as the gas's heating value. A value outside the limits counts as missing.</summary>
public sealed record HourlySeries(string Name, string Unit = "", decimal? Min = null, decimal? Max = null);
