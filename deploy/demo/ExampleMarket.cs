using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Core.Tables;
using Cogeneration.Operations.Markets;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Simulator;

namespace Cogeneration.Demo;

/// <summary>The files that the exchange and the grid operators would send about a simulated plant. All are generated, and their names say so.</summary>
static class ExampleMarket
{
    /// <summary>What is left of the generator's output at the grid, after the plant's own use.</summary>
    const decimal InjectedShare = 0.975m;

    /// <summary>Euros for each hour of an Athens day: cheap under the midday sun, dear in the evening.</summary>
    static readonly int[] DailyShape = [104, 98, 94, 92, 94, 101, 118, 131, 112, 74, 38, 16, 6, 9, 27, 62, 104, 142, 171, 176, 158, 137, 121, 110];

    /// <summary>The files, once they are known to hold the Greek day-ahead price of every period of the month.</summary>
    public static IReadOnlyList<InputFile> PublishedPrices(IEnumerable<InputFile> files, MarketMonth month, string where)
    {
        var read = files.Select(file => (File: file, Prices: PriceFiles.TryRead(file)))
            .Where(one => one.Prices is { IsGreek: true } prices && prices.Prices.Any(price => month.Contains(price.Start))).ToList();
        var covered = PriceFiles.Merge(read.Select(one => one.Prices!)).Where(price => price.Market == PriceMarket.Dam)
            .SelectMany(price => Enumerable.Range(0, price.Minutes / 15).Select(quarter => price.Start + (Instants.Period * quarter)));
        return month.Periods().Except(covered).ToList() is [var first, ..] missing
            ? throw new RefusedException(where, $"{missing.Count} periods of {month} have no day-ahead price here, from {first.ToAthensText()}. Add the exchange's file of each day.")
            : [.. read.Select(one => one.File)];
    }

    /// <param name="withPrices">Whether day-ahead rows carry a generated price, or leave it to the published ones.</param>
    public static InputFile[] Dispatch(string unit, PlantModel plant, MarketMonth month, bool withPrices)
    {
        var random = new Random(month.Month);
        decimal Between(decimal low, decimal high, int decimals) => Rounding.To(low + ((high - low) * random.Next(1001) / 1000), decimals);
        var (exchange, balancing, steps) = (new List<ExchangeRow>(), new List<BalancingRow>(), new List<StepRow>());
        foreach (var start in month.Periods())
        {
            var injected = InjectedMwh(plant, start, start + Instants.Period);
            var price = DailyShape[start.InZone(Zones.Athens).Hour] + Between(-12, 12, 2);
            var (chance, part) = (injected > 0 ? random.Next(100) : 100, Rounding.To(injected * Between(0.05m, 0.2m, 3), 3));

            // Now and then, part of the output is not sold the day before: it is sold intraday, or called for by the transmission operator.
            exchange.Add(new ExchangeRow(start, 15, Auction.Dam, withPrices ? price : null, injected - (chance < 22 ? part : 0)));
            exchange.AddRange(chance < 12 ? [new ExchangeRow(start, 15, Auction.Idm1, price + Between(-8, 15, 2), injected)] : []);
            steps.AddRange(chance is >= 12 and < 14 ? [new StepRow(start, Direction.Up, 1, part, 140)] : []);
            balancing.Add(new BalancingRow(
                start,
                MqMwh: injected > 0 ? injected : -0.05m,
                FimbMwh: injected > 0 ? Between(-0.1m, 0.1m, 3) : -0.05m,
                MfrrUpMwh: chance is >= 14 and < 22 ? part : 0,
                BepUp: price + Between(10, 60, 2),
                BepDn: price - Between(10, 60, 2),
                ImbalancePrice: price + Between(-30, 30, 2)));
        }

        return
        [
            new(Name(unit, "positions", month), ExchangeTable.Write(exchange)),
            new(Name(unit, "balancing", month), BalancingTable.Write(balancing)),
            new(Name(unit, "steps", month), StepsTable.Write(steps)),
        ];
    }

    public static InputFile HeatingValues(string unit, PlantModel plant, IEnumerable<Instant> hours) =>
        new($"example-{unit}-heating-values.csv", CsvOutput.Bytes([["start", "heating_value"], .. hours.Select(hour => new object?[] { hour, plant.HeatingValue(hour) })]));

    public static InputFile Injection(string unit, PlantModel plant, MarketMonth month, decimal errorMwh = 0) => new(
        Name(unit, "injection", month),
        CsvOutput.Bytes([["month", "injected_mwh"], [month.ToString(), InjectedMwh(plant, month.Start, month.End) + errorMwh]]));

    public static InputFile MonthlyPrices(MarketMonth month) => new(
        Name("market", "monthly-prices", month),
        CsvOutput.Bytes([["month", "market_value_eur_mwh", "mean_price_eur_mwh"], [month.ToString(), 101.5m + month.Month, 96.4m + month.Month]]));

    static decimal InjectedMwh(PlantModel plant, Instant from, Instant until) => Rounding.To(plant.ElectricityKwh(from, until) * InjectedShare / 1000, 3);

    static string Name(string whose, string what, MarketMonth month) => $"example-{whose}-{what}-{month}.csv";
}
