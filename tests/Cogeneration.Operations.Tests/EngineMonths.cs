using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Status;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Tests;

/// <summary>
/// An engine whose amounts can be worked out in the head: every hour is full cogeneration, so each injected MWh of a whole month earns
/// the tariff of 100 less the fee of 1.
/// </summary>
sealed class EngineMonths : IDisposable
{
    public const string Unit = "ENGINE";

    public EngineMonths(Store store = Store.Sqlite)
    {
        Test = new TestCentral(store);
        Edge = Central.WithAuthority().AddPlant(Terms);
    }

    public static MarketMonth March { get; } = new(2026, 3);

    public static Terms Terms { get; } = new(Unit, March, Scheme.FixedTariff, 5, 100, 1, new RoutineConstants(0.75m, 0.5m, 0.9m, 0));

    public TestCentral Test { get; }

    public TestEdge Edge { get; }

    public Installation Central => Test.Central;

    /// <summary>About 10 MWh of fuel, 4 of electricity and 4.5 of heat. The fuel rises by 1 kWh an hour through each day.</summary>
    public static List<SecondaryHour> Hours(MarketMonth month) => [.. month.Hours().Select((start, index) => new SecondaryHour(
        start,
        [new("fc", 10_000 + (index % 24), true, []), new("ec", index % 2 == 0 ? 3999 : 4001, true, []), new("hchp", 4500 + (index % 3), true, [])]))];

    public static List<SecondaryHour> WithoutFuel(List<SecondaryHour> hours, params int[] indexes) =>
        [.. hours.Select((hour, index) => !indexes.Contains(index)
        ? hour
        : hour with { Quantities = [new("fc", 1234, false, [new Reason(ReasonKind.Gap, "gas")]), .. hour.Quantities.Skip(1)] })];

    public EngineMonths Supply(MarketMonth month, decimal injectedMwh = 1000, List<SecondaryHour>? hours = null)
    {
        Central.Deliver(Edge, hours ?? Hours(month));
        Import(SuppliedMonth.MonthlyPrices(month, 50, Terms));
        Inject(month, injectedMwh);
        return this;
    }

    public void Import(InputFile file) => Importer.Import(Central, TestCentral.Clerk, [file], new ImportOptions { Again = true }).ThrowIfRefused();

    public void Inject(MarketMonth month, decimal mwh) => Import(SuppliedMonth.Injection(Unit, month, mwh));

    public void SetTariff(MarketMonth from, decimal eurPerMwh) => Test.Enter(new Tariff { Unit = Unit, From = from.FirstDay, EurPerMwh = eurPerMwh });

    public void GoTo(LocalDate day) => Test.Clock.SetUtcNow(day.At(new LocalTime(12, 0)).InUtc().ToDateTimeOffset());

    public Run Run(MarketMonth month, RunKind kind) => Runner.RunUnit(Central, TestCentral.Clerk, Unit, month, kind);

    public IssuedStatement Issue(MarketMonth month, RunKind kind, bool payNow = false) =>
        Issuer.Issue(Central, TestCentral.Clerk, Run(month, kind).Id, payNow).Statement!;

    public StatementDocument Document(long run) => RunLog.Document(Central, TestCentral.Clerk, run);

    public UnitStatus Status(MarketMonth month) => MonthStatus.Of(Central, TestCentral.Clerk, month).Units.Single(unit => unit.Unit == Unit);

    public void Dispose() => Test.Dispose();
}
