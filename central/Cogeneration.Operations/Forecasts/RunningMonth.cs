using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Forecasts;

namespace Cogeneration.Operations.Forecasts;

public static class RunningMonth
{
    /// <summary>From the latest word on each hour in the plant's signed files, interim ones included. By default the month is the present one.</summary>
    public static Forecast ForecastOf(Installation central, Actor actor, string unit, MarketMonth? month = null)
    {
        var running = month ?? MarketMonth.Containing(central.Now);
        actor.RequireSees(unit, running);
        var (registry, hours) = central.Database.Read(sql => (Registries.Require(sql, unit), PlantHours.Live(sql, unit, running)));
        var registered = registry.Nearest<Unit>(unit, running.LastDay)!;
        var routine = registry.On<CertifiedRoutine>(unit, running.FirstDay)
            ?? throw new RefusedException("", $"{unit} has no routine constants for {running}. Enter them in the registry.");
        central.AuditRead(actor, unit, $"forecast of {running}");
        return Forecasting.Of(
            unit, running, registered.Scheme, registered.InstalledMw, routine.ConstantsFor(registered), hours,
            new MonthPapers(registry, registered, running).HasApprovedAnnex);
    }
}
