using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Demo;
using Cogeneration.Documents.Seals;
using Cogeneration.Edge.Setup;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Statements;
using Cogeneration.Simulator;
using Cogeneration.Testing;

namespace Cogeneration.Trials.Simulation;

/// <summary>The combined cycle from 29 March 2026, across the clock change and the month's end, until March is issued. The seed decides every fault.</summary>
static class SeededTrial
{
    const string Unit = ExampleRegistry.CombinedCycle;

    static readonly MarketMonth Month = Story.March;
    static readonly Instant Start = Instant.FromUtc(2026, 3, 28, 22, 30);
    static readonly Duration Poll = Duration.FromMinutes(30);
    static readonly PlantModel Model = PlantModel.CombinedCycle();
    static readonly Lazy<InputFile[]> Market = new(() => ExampleMarket.Dispatch(Unit, Model, Month, withPrices: true));
    static readonly Lazy<SettledMonth> Undisturbed = new(() =>
    {
        using var folder = new TempFolder();
        var result = new TrialResult();
        var settled = Play(FaultSchedule.None, new Random(0), folder.Root, result, null);
        return result.Breaches.Count == 0 ? settled : throw new InvalidOperationException($"The undisturbed run: {result}");
    });

    public static TrialResult Run(int seed, string folder, TextWriter? trace = null)
    {
        var (random, result) = (new Random(seed), new TrialResult());
        var schedule = FaultSchedule.Of(random, new Interval(Start + Instants.Hour, Month.End + Duration.FromHours(4)), [.. Model.MeterNames]);
        result.Count("meter faults", schedule.Meters.Count);
        result.Count("clock steps", 2 * schedule.ClockWrong.Count);
        trace?.WriteLine(string.Join('\n', schedule.Meters.Select(fault => $"{fault}").Concat(schedule.ClockWrong.Select(wrong => $"clock wrong {wrong}"))));
        StatementComparison.Check(Play(schedule, random, folder, result, trace), Undisturbed.Value, result);
        return result;
    }

    static SettledMonth Play(FaultSchedule schedule, Random random, string folder, TrialResult result, TextWriter? trace)
    {
        var (clock, edgeFolder, centralFolder, keys) = (new FastClock(Start), Path.Combine(folder, "edge"), Path.Combine(folder, "central"), 0);
        var weather = new Weather(schedule, random, clock, result, trace);
        using var meters = new SimulatedPlant(Model, clock);
        schedule.Meters.ToList().ForEach(meters.Faults.Add);

        // With maxGap below two polls, a reading that is lost is always a gap. So an hour that stays reliable must be right to the last digit.
        var plant = Metering.Configuration.PlantFile.Parse(meters.PlantYaml(Unit, 1502)) with { Poll = Poll, MaxGap = Poll * 1.5 };
        using var commissioning = new Commissioning(centralFolder, clock, () => TestKeys.Rsa(keys++));
        var key = commissioning.Edge(edgeFolder, plant, [.. plant.Meters.Select(meter => new MeterSerial(meter.Name, meter.Serial))]);

        using var central = new CentralUnderTrial(centralFolder, clock, weather);
        using (var edge = new EdgeUnderTrial(edgeFolder, key, meters, new EdgeClock(clock, weather), weather))
        {
            RunPlant(clock, edge, central, weather, result);
        }

        var run = Settle(central, weather);
        using var site = Site.Open(edgeFolder, clock, key);
        Promises.Check(central.Open(), site, commissioning.Body.Certificate, Month, result);
        return RunLog.Settled(central.Open(), Story.Clerk, run);
    }

    /// <summary>Ends when the faults have passed, central holds the monthly file, and nothing more is on its way.</summary>
    static void RunPlant(FastClock clock, EdgeUnderTrial edge, CentralUnderTrial central, Weather weather, TrialResult result)
    {
        var link = new FaultyLink(Unit, edge, central, weather);
        var (calmFrom, valuedUntil) = (weather.Schedule.LastEnd(Month.End + Duration.FromHours(4)), Start.StartOfHour());
        for (var (now, tick) = (Start, 0); now < calmFrom + Duration.FromDays(10); now += Poll, tick++)
        {
            clock.MoveTo(now);
            weather.Calm = now >= calmFrom;
            if (valuedUntil < Month.End && valuedUntil + weather.Schedule.HeatingValueDelay <= now)
            {
                var day = Enumerable.Range(0, 24).Select(hour => valuedUntil + (Instants.Hour * hour));
                valuedUntil += central.Try(it => Import(it, ExampleMarket.HeatingValues(Unit, Model, day))) ? Duration.FromDays(1) : Duration.Zero;
            }

            // Far from the month, where an outage or the wait for the 8th only has to pass, the edge sends twice a day.
            var stepEvery = now > Month.End + Duration.FromDays(1) ? 24 : 6;
            edge.Try(station => station.Poll());
            edge.Try(tick % stepEvery == 0 ? station => station.Step() : station => station.Commit());
            link.Exchange();
            if (now >= calmFrom + Duration.FromHours(8) && central.Open().Database.Read(sql => PlantHours.MonthlyFile(sql, Unit, Month)) is not null && IsAtRest(edge, link))
            {
                return;
            }
        }

        result.Breaches.Add("Ten days after the last fault, files still wait or the monthly one has not come.");
    }

    /// <summary>Whether one more step of the edge leaves nothing to send.</summary>
    static bool IsAtRest(EdgeUnderTrial edge, FaultyLink link)
    {
        edge.Try(station => station.Step());
        link.Exchange();
        return link.IsQuiet;
    }

    /// <summary>The clerk repeats each step that a crash interrupts, not knowing whether it was stored.</summary>
    static long Settle(CentralUnderTrial central, Weather weather)
    {
        var run = 0L;
        Action<Operations.Installation>[] steps =
        [
            it => Import(it, Market.Value),
            it => run = Runner.RunUnit(it, Story.Clerk, Unit, Month, RunKind.Initial).Id,
            it => Issuer.Issue(it, Story.Clerk, run),
        ];
        weather.Calm = false;
        foreach (var step in steps)
        {
            while (!central.Try(step))
            {
                weather.Note(true, "imports, runs and issues repeated");
            }
        }

        weather.Calm = true;
        return run;
    }

    static void Import(Operations.Installation central, params InputFile[] files) => Importer.Import(central, Story.Clerk, files).ThrowIfRefused();
}
