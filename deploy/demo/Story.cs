using System.Globalization;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Declarations;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement.Declarations;
using Cogeneration.Settlement.Statements;
using Cogeneration.Simulator;

namespace Cogeneration.Demo;

/// <summary>What happens in the demo, in order. Two small engines start in February, so that the console has an earlier month to show.</summary>
sealed class Story(Chain chain, DemoFolder folder, IReadOnlyList<InputFile>? publishedPrices, TextWriter progress)
{
    public static readonly MarketMonth March = new(2026, 3);
    public static readonly Instant Beginning = March.Previous.Start - Duration.FromMinutes(30);
    public static readonly Actor Clerk = new("clerk", [Role.Settlement], []);

    static readonly MarketMonth February = March.Previous;
    static readonly Pace Large = new(Poll: Duration.FromMinutes(15), Step: Duration.FromHours(6));
    static readonly Pace Small = new(Poll: Duration.FromMinutes(30), Step: Duration.FromHours(48));

    public static string Line(TimeProvider clock, string what) =>
        $"{clock.Now().InZone(Zones.Athens).ToString("dd MMM HH:mm", CultureInfo.InvariantCulture)}  {what}";

    /// <summary>Returns the run of the combined cycle's March.</summary>
    public async Task<long> TellAsync(CancellationToken stop)
    {
        async Task At(int month, int day, int hour, int minute, string what)
        {
            await chain.RunUntilAsync(new LocalDateTime(2026, month, day, hour, minute).InZoneStrictly(Zones.Athens).ToInstant(), stop);
            Say(what);
        }

        await chain.StartCentralAsync(stop);
        folder.Trusts(chain.Central, chain.Body);
        var engine = chain.Commission(ExampleRegistry.Engine, PlantModel.GasEngine(1), Small, folder.OtherEdge(ExampleRegistry.Engine));
        var premium = chain.Commission(ExampleRegistry.PremiumEngine, PlantModel.GasEngine(2), Small, folder.OtherEdge(ExampleRegistry.PremiumEngine));
        Say($"Central is up. The gas engines {engine.Unit} and {premium.Unit} are enrolled and sealed");

        await At(3, 1, 0, 30, $"The combined cycle {ExampleRegistry.CombinedCycle} is enrolled and sealed; central sends it the heating values");
        var cycle = chain.Commission(ExampleRegistry.CombinedCycle, PlantModel.CombinedCycle(), Large, folder.Edge);
        await cycle.DeliverAsync(stop);
        Import(ExampleMarket.HeatingValues(cycle.Unit, cycle.Model, March.Hours().Prepend(March.Start - Instants.Hour).Concat(March.Next.Hours())));
        await chain.SendWaitingAsync(cycle.Unit);

        await At(3, 5, 10, 0, "February is settled for the two engines");
        Import(ExampleMarket.MonthlyPrices(February), ExampleMarket.Injection(engine.Unit, engine.Model, February, errorMwh: -4), ExampleMarket.Injection(premium.Unit, premium.Model, February));
        var disputed = Issue(engine.Unit, February, RunKind.Initial);
        Issue(premium.Unit, February, RunKind.Initial);

        await At(3, 9, 9, 0, $"The producer of {engine.Unit} objects: February's metered injection is too low");
        var objection = Objections.Raise(chain.Central, Clerk, disputed.Number, "The grid operator's meter shows 4 MWh more than the statement.");

        await At(3, 10, 11, 20, "Each plant's heat meter goes offline for 3 h 20 min");
        await At(3, 12, 8, 0, "Central goes down. The edges keep collecting and signing");
        await chain.StopCentralAsync();
        await At(3, 15, 8, 0, "Central is back");
        var waiting = cycle.Waiting;
        await chain.StartCentralAsync(stop);
        Say($"{cycle.Unit} has delivered the {waiting} files that it kept, and holds a signed receipt for each");

        await At(3, 17, 10, 0, $"A corrective run of February for {engine.Unit}; its difference goes on March's statement");
        Objections.Answer(chain.Central, Clerk, objection.Id, Ruling.Upheld, "The grid operator has sent a corrected figure.");
        Import(ExampleMarket.Injection(engine.Unit, engine.Model, February));
        Issue(engine.Unit, February, RunKind.Corrective);

        await At(3, 19, 4, 0, $"{cycle.Unit} stops for nine hours");
        await At(3, 24, 14, 25, $"The edge of {cycle.Unit} restarts in mid-hour");
        await cycle.RestartAsync();
        await At(3, 29, 4, 0, "Summer time begins, so March has 743 hours");

        await At(4, 3, 10, 0, $"The monthly files are in. The clerk imports {(publishedPrices is null ? "" : "the published prices and ")}the example market data, and runs March");
        Import([.. publishedPrices ?? [], .. ExampleMarket.Dispatch(cycle.Unit, cycle.Model, March, withPrices: publishedPrices is null)]);
        Import(ExampleMarket.MonthlyPrices(March), ExampleMarket.Injection(engine.Unit, engine.Model, March), ExampleMarket.Injection(premium.Unit, premium.Model, March));
        Declare(cycle.Unit);
        var outage = SimulatedPlant.OutageIn(March).Start.StartOfHour();
        Substitutes.Propose(chain.Central, Clerk, new SubstituteRequest(premium.Unit, outage, "The heat meter was offline.") { Hours = 4 });
        Say($"{premium.Unit}: substitutes for the outage wait for a second person");
        Report(Issue(engine.Unit, March, RunKind.Initial));
        return Report(Issue(cycle.Unit, March, RunKind.Initial)).Run;
    }

    void Say(string what) => progress.WriteLine(Line(chain.Clock, what));

    void Import(params InputFile[] files) => Importer.Import(chain.Central, Clerk, files).ThrowIfRefused();

    IssuedStatement Issue(string unit, MarketMonth month, RunKind kind) =>
        Issuer.Issue(chain.Central, Clerk, Runner.RunUnit(chain.Central, Clerk, unit, month, kind).Id).Statement!;

    /// <summary>The full priority quantity for the day after tomorrow, under example gate times.</summary>
    void Declare(string unit)
    {
        static GateTime At(int daysBefore, int hour, int minute = 0) => new(daysBefore, new LocalTime(hour, minute));
        var gates = new GateSchedule(March.FirstDay, 15, At(1, 12), At(1, 10, 30), At(1, 13), At(1, 15, 30), At(0, 10), At(0, 12));
        var day = chain.Central.Today.PlusDays(2);
        GateSettings.Set(chain.Central, Actor.WithEveryRole("admin"), gates);
        DeclarationDesk.Submit(chain.Central, new Actor("producer", [Role.Producer], [unit]), unit, new Declaration(day, [.. gates.Periods(day).Select(start => new DeclaredPeriod(start, 10.75m))]));
    }

    IssuedStatement Report(IssuedStatement issued)
    {
        Say($"{issued.Unit}: statement {issued.Number} is issued, for {issued.TotalEur:N2} EUR");
        return issued;
    }
}
