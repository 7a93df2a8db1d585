using System.Text;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations;
using Cogeneration.Operations.Declarations;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement.Declarations;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Web.Tests.Rig;

/// <summary>One of everything that belongs to a unit, by the names that routes give their parameters.</summary>
sealed record Belongings(string Unit, Dictionary<string, string> Values, decimal NetEur);

/// <summary>Two producers with a dispatchable unit each, and an engine, with something in every list. All that people typed holds markup.</summary>
sealed class Market
{
    public const string Markup = "<b id=\"typed\">&amp;'</b><script>alert(1)</script>";
    public const string Secret = "Confidential";
    public const string Engine = "ENGINE-1";

    static readonly Actor Clerk = new("clerk", [Role.Settlement], []);
    static readonly Actor Approver = new("approver", [Role.Approver], []);

    readonly Installation central;

    Market(Served served)
    {
        (Served, central) = (served, served.Central);
        GateSettings.Set(central, Clerk, new GateSchedule(new LocalDate(2025, 1, 1), 60, Time("D-1 12:00"), Time("D-1 12:10"), Time("D-1 13:00"), Time("D-1 20:00"), Time("D 10:00"), Time("D 12:00")));
        Own = Fill("CHP-01", key: 4, 0, Markup);
        Other = Fill("OTHER-9", key: 5, 7, Secret);
        var engine = SuppliedMonth.Case("registered/premium-partial");
        var hours = Month.Hours().Select((start, index) => engine.Hours[index % engine.Hours.Count] with { Start = start }).ToList();
        central.Supply(engine with { Terms = engine.Terms with { Unit = Engine, Month = Month }, Hours = hours }, key: 6);
        EngineRun = Runner.RunUnit(central, Clerk, Engine, Month, RunKind.Initial).Id;
        served.Clock.Advance(TimeSpan.FromHours(4));
        served.WithUser("admin", Role.Administrator).WithUser("clerk", Role.Settlement).WithUser("approver", Role.Approver)
            .WithUser("producer", Role.Producer, "PRODUCER").WithUser("body", Role.CertificationBody, "BODY");
    }

    /// <summary>October 2025, with its repeated hour.</summary>
    public static MonthInputs Inputs => ManyUnits.Inputs;

    public static MarketMonth Month => Inputs.Terms.Month;

    public static LocalDate Day { get; } = new(2025, 11, 12);

    public Served Served { get; }

    public Belongings Own { get; }

    public Belongings Other { get; }

    public long EngineRun { get; }

    public Dictionary<string, TestEdge> Edges { get; } = [];

    /// <param name="prepare">The place to let days pass: once the host is up, each of its timers would fire for every tick in between.</param>
    public static async Task<Market> Open(Action<Market>? prepare = null)
    {
        var market = new Market(new Served());
        prepare?.Invoke(market);
        await market.Served.Start();
        Operations.Alerts.AlertLog.Review(market.central, market.Served.Service<Operations.Alerts.AlertSettings>());
        return market;
    }

    static GateTime Time(string text) => GateTime.Parse(text)!;

    Belongings Fill(string code, int key, decimal moreTariff, string typed)
    {
        var terms = Inputs.Terms with { Unit = code, TariffEurPerMwh = Inputs.Terms.TariffEurPerMwh + moreTariff };
        var edge = Edges[code] = central.AddPlant(terms, key);
        Rename(code, typed);
        central.Deliver(edge, Inputs.Hours);
        var running = Month.Next.Hours().TakeWhile(start => start + Instants.Hour <= central.Now);
        PlantIntake.Receive(central, code, edge.Interim([.. running.Select((start, index) => edge.Hour(start) with { Hour = WithReasons(Inputs.Hours[index]) with { Start = start } })]).Bytes);
        PlantIntake.Receive(central, code, Encoding.UTF8.GetBytes("<cut"));
        var tables = SuppliedMonth.Tables(Inputs).Select(file => file with { Name = $"{typed.Replace('/', '_')} {file.Name}" });
        var import = Importer.Import(central, Clerk, tables, new ImportOptions { Unit = code }).ThrowIfRefused();
        var statement = Issuer.Issue(central, Clerk, Runner.RunUnit(central, Clerk, code, Month, RunKind.Initial).Id).Statement!;
        var doubtful = MonthChecks.Of(central, Clerk, code, Month).Unreliable;
        IReadOnlyList<Substitute> Propose(UnreliableStretch stretch) =>
            Substitutes.Propose(central, Clerk, new SubstituteRequest(code, stretch.Start, typed) { Quantity = stretch.Quantity });
        Substitutes.Decide(central, Approver, [Propose(doubtful[0])[0].Id], Decision.Approved, typed);
        var corrective = Issuer.Issue(central, Clerk, Runner.RunUnit(central, Clerk, code, Month, RunKind.Corrective).Id).Statement!;
        Objections.Answer(central, Clerk, Objections.Raise(central, Clerk, corrective.Number, typed).Id, Ruling.Rejected, typed);
        var periods = DeclarationDesk.Form(central, Clerk, code, Day).Periods;
        DeclarationDesk.Submit(central, Clerk, code, new Declaration(Day, periods));
        var amendment = new Declaration(Day, [.. periods.Select((period, index) => period with { Mwh = period.Mwh - (index / 12 * 20) })]) { Evidence = typed, NonAvailability = typed };
        return new Belongings(
            code,
            new()
            {
                ["unit"] = code,
                ["run"] = $"{corrective.Run}",
                ["before"] = $"{statement.Run}",
                ["number"] = corrective.Number,
                ["hash"] = edge.Last!.Hash,
                ["import"] = $"{import.Id}",
                ["file"] = $"{ImportLog.List(central, Clerk, code)[0].Id}",
                ["substitute"] = $"{Propose(doubtful[^1])[0].Id}",
                ["objection"] = $"{Objections.Raise(central, Clerk, corrective.Number, $"{typed}\n2").Id}",
                ["declaration"] = $"{DeclarationDesk.Submit(central, Clerk, code, amendment, new InputFile("evidence.html", Encoding.UTF8.GetBytes(typed))).Id}",
                ["entry"] = $"{Registries.OfUnit(central, Clerk, code).Entries.First(entry => entry.Kind == EntryKind.Unit).Id}",
            },
            corrective.NetEur);
    }

    static SecondaryHour WithReasons(SecondaryHour hour) =>
        hour with { Quantities = [.. hour.Quantities.Select(value => value.Reliable ? value : value.Doubted(new Reason(ReasonKind.Gap, "meter")))] };

    /// <summary>The secret unit passes to a producer and a body of its own.</summary>
    void Rename(string code, string name)
    {
        var registry = Registries.OfUnit(central, Clerk, code);
        var unit = registry.All<Unit>(code).Single() with { Name = name };
        Registrar.Enter(central, Clerk, name != Secret ? [unit] :
        [
            registry.All<Producer>(unit.Producer).Single() with { Code = "RIVAL", Name = name },
            EnrolledPlant.Body() with { Code = "RIVAL-BODY", Name = name, Certificates = [] },
            unit with { Producer = "RIVAL", Attestations = [.. unit.Attestations.Select(attestation => attestation with { Body = "RIVAL-BODY" })] },
        ]);
    }
}

/// <summary>One market for all the tests that change nothing in it.</summary>
[CollectionDefinition(nameof(SharedMarket))]
public sealed class SharedMarket : IAsyncLifetime, ICollectionFixture<SharedMarket>
{
    readonly Dictionary<string, Visitor> visitors = [];

    internal Market Market { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Market = await Market.Open();

    public ValueTask DisposeAsync() => Market.Served.DisposeAsync();

    internal async Task<Visitor> As(string name, string language = "en")
    {
        var visitor = visitors[name] = visitors.GetValueOrDefault(name) ?? await Market.Served.As(name);
        visitor.Language = language;
        return visitor;
    }
}
