using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Settlement.Tests;

/// <summary>Months to settle, and ways of changing one thing in them.</summary>
static class Months
{
    public static MarketMonth June { get; } = new(2025, 6);

    public static Instant First { get; } = June.Start;

    public static RoutineConstants Constants { get; } = new(0.8m, 0.505m, 0.85m, 0.2m);

    public static Instant HourAt(int index) => First + (Instants.Hour * index);

    public static SecondaryHour Hour(Instant start, decimal fuelMwh, decimal electricityMwh, decimal heatMwh) =>
        new(start, [new("fc", fuelMwh * 1000, true, []), new("ec", electricityMwh * 1000, true, []), new("hchp", heatMwh * 1000, true, [])]);

    public static SecondaryHour Doubting(this SecondaryHour hour, string name) => hour with
    {
        Quantities = [.. hour.Quantities.Select(quantity => quantity.Name == name ? quantity.Doubted(new Reason(ReasonKind.Gap, "meter")) : quantity)],
    };

    /// <summary>Every hour is full cogeneration; every period has Q = 25, all of it sold day-ahead at 100. The tariff is 150.</summary>
    public static MonthInputs Steady() =>
        new(new Terms("CHP-01", June, Scheme.Dispatchable, 200, 150, 0.25m, Constants) { MaxChpMwhPerHour = 130 }, [.. June.Hours().Select(
            start => Hour(start, 250, 100, 110))])
        {
            Exchange = [.. June.Periods().Select(start => new ExchangeRow(start, 15, Auction.Dam, 100, 25))],
            Balancing = [.. June.Periods().Select(start => new BalancingRow(start, 25, 0))],
        };

    /// <summary>An engine in full cogeneration that generates 2,880 MWh and injects 2,700.</summary>
    public static MonthInputs Engine(Scheme scheme = Scheme.FixedTariff) => new(
        new Terms("CHP-02", June, scheme, 4.4m, 170, 0.2m, new(0.75m, 0.5m, 0.9m, 0))
        {
            AnnexApproved = true,
            InjectedMwh = 2700,
            NonChpPriceEurPerMwh = 90,
            MarketValueEurPerMwh = 100,
        },
        [.. June.Hours().Select(start => Hour(start, 10, 4, 4.5m))]);

    public static MonthInputs With(this MonthInputs inputs, Func<Terms, Terms> change) => inputs with { Terms = change(inputs.Terms) };

    public static MonthInputs With(this MonthInputs inputs, params SecondaryHour[] hours) =>
        inputs with { Hours = [.. hours.Concat(inputs.Hours).DistinctBy(hour => hour.Start)] };

    public static MonthInputs With(this MonthInputs inputs, params ExchangeRow[] rows) =>
        inputs with { Exchange = [.. rows.Concat(inputs.Exchange).DistinctBy(row => (row.Start, row.Market))] };

    public static MonthInputs With(this MonthInputs inputs, params BalancingRow[] rows) =>
        inputs with { Balancing = [.. rows.Concat(inputs.Balancing).DistinctBy(row => row.Start)] };

    public static List<InputFile> CaseFiles(params string[] folder) =>
        [.. Directory.EnumerateFiles(Repository.Case(folder)).Select(path => InputFile.Load(path) with { Name = Path.GetFileName(path) })];

    public static string Refusal(Func<object> act) => Assert.Throws<RefusedException>(act).Message;

    /// <summary>Hours of every verdict, an hourly market with negative prices and positions, activations and steps.</summary>
    public static MonthInputs Random(int seed)
    {
        var random = new Random(seed);
        decimal Between(double low, double high) => Math.Round((decimal)(low + (random.NextDouble() * (high - low))), 3);
        decimal Sometimes(double high) => random.Next(4) == 0 ? Between(0, high) : 0;
        var month = new MarketMonth(2025, 1 + (seed % 12));
        var constants = new RoutineConstants(0.8m, Between(0.45, 0.53), Between(0.8, 0.92), seed % 3 == 0 ? null : Between(0, 0.3)) { ChpEfficiency = Between(0.8, 0.9) };
        var hours = month.Hours().Select(start =>
        {
            var (fuel, electrical) = (random.Next(20) == 0 ? 0 : Between(100, 400), Between(0.25, 0.55));
            var hour = Hour(start, fuel, fuel * electrical, fuel * Between(-0.02, 0.6));
            hour = hour with { Quantities = [.. hour.Quantities, new("emax", fuel * electrical * Between(950, 1200), true, [])] };
            return random.Next(20) == 0 ? hour.Doubting(hour.Quantities[random.Next(4)].Name) : hour;
        }).ToList();
        var terms =
            new Terms("CHP-01", month, Scheme.Dispatchable, 200, Between(50, 250), Between(0, 1), constants) { MaxChpMwhPerHour = Between(10, 100) };
        return new MonthInputs(terms, hours)
        {
            Exchange = [.. from start in month.Hours() from market in Enum.GetValues<Auction>() where market == Auction.Dam || random.Next(3) == 0
                           select new ExchangeRow(start, 60, market, Between(-50, 300), Between(-20, 160))],
            Balancing = [.. month.Periods().Select((start, period) => new BalancingRow(
                start, (hours[period / 4].Find("ec")!.Kwh / 4000 * Between(0.9, 1)) - Sometimes(2), Sometimes(10) - Sometimes(10),
                Sometimes(8), Sometimes(8), Sometimes(8), Sometimes(8), Between(0, 400), Between(-50, 200), Between(0, 400), Between(-50, 200),
                Between(0, 400)))],
            Steps = [.. from start in month.Periods() where random.Next(20) == 0 from step in Enumerable.Range(1, 2)
                        select new StepRow(start, (Direction)random.Next(2), step, Between(0, 8), Between(50, 200))],
        };
    }
}
