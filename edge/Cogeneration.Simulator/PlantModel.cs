using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Simulator.Plants;

namespace Cogeneration.Simulator;

/// <summary>What the plant really did in an hour, whatever its meters said. Only a plant that can condense has <paramref name="EmaxKwh"/>.</summary>
public sealed record TrueHour(Instant Start, decimal FuelKwh, decimal ElectricityKwh, decimal HeatKwh, decimal? EmaxKwh);

/// <summary>
/// A plant as a pure function of time and seed, so that a simulator can be restarted at any moment. Its flows are steady within
/// each quarter-hour and repeat every 28 days. Each such cycle has one stop: in March 2026 it is on the 19th, from 02:00 to 11:00 UTC.
/// </summary>
public sealed class PlantModel
{
    const long QuarterMilliseconds = 900_000;

    /// <summary>Where the counters were zero: a whole number of cycles before Sunday 1 March 2026.</summary>
    static readonly Instant Origin = Instant.FromUtc(2026, 3, 1, 0, 0) - Duration.FromDays(Schedule.Days * 400);

    readonly Flows[] rates;
    readonly Flows[] totals;

    PlantModel(PlantDesign design)
    {
        Design = design;
        rates = [.. Enumerable.Range(0, Schedule.Quarters).Select(design.Rate)];
        totals = new Flows[rates.Length + 1];
        for (var i = 0; i < rates.Length; i++)
        {
            totals[i + 1] = totals[i].Plus(rates[i], 0.25);
        }
    }

    /// <summary>In the order of the example's file.</summary>
    public IEnumerable<string> MeterNames => Design.Meters.Select(meter => meter.Name);

    internal PlantDesign Design { get; }

    /// <summary>About 50 MW, with steam for a factory. With its example's series <c>lhv</c> from <see cref="HeatingValue"/>, hours are full or partial.</summary>
    public static PlantModel CombinedCycle(int seed = 1) => new(new CombinedCycle(new Schedule(seed)));

    /// <summary>800 kW, with hot water.</summary>
    public static PlantModel GasEngine(int seed = 1) => new(new GasEngine(new Schedule(seed)));

    public TrueHour TrueHour(Instant start)
    {
        var hour = Between(start, start + Instants.Hour);
        return new TrueHour(start, Kwh(hour.FuelKwh), Kwh(hour.ElectricityKwh), Kwh(hour.HeatKwh), Design is CombinedCycle ? Kwh(hour.EmaxKwh) : null);
    }

    /// <summary>At the generator's terminals, over any interval.</summary>
    public decimal ElectricityKwh(Instant from, Instant until) => Kwh(Between(from, until).ElectricityKwh);

    /// <summary>The gas's lower heating value in the hour, in kWh/Nm3.</summary>
    public decimal HeatingValue(Instant hour) => (decimal)Design.HeatingValue(Locate(hour).Quarter / 4);

    internal PlantState At(Instant time)
    {
        var (cycles, quarter, hours) = Locate(time);
        return new PlantState(totals[quarter].Plus(totals[^1], cycles).Plus(rates[quarter], hours), rates[quarter], (quarter / 4.0) + hours);
    }

    static decimal Kwh(double value) => Rounding.To((decimal)value, 3);

    static (long Cycles, int Quarter, double Hours) Locate(Instant time)
    {
        var (quarters, milliseconds) = Math.DivRem(Math.Max(0, time.ToUnixTimeMilliseconds() - Origin.ToUnixTimeMilliseconds()), QuarterMilliseconds);
        return (quarters / Schedule.Quarters, (int)(quarters % Schedule.Quarters), milliseconds / 3_600_000.0);
    }

    Flows Between(Instant from, Instant until) => At(until).Total.Plus(At(from).Total, -1);
}
