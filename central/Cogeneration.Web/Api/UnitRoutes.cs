using Cogeneration.Operations.Alerts;
using Cogeneration.Operations.Forecasts;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Status;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Web.Api;

sealed record UnitSummary(string Code, string Name, string Producer, Scheme Scheme, Technology Technology, decimal InstalledMw);

sealed record MonthDates(MarketMonth Month, LocalDate FileDueOn, LocalDate InitialDueOn, LocalDate CorrectiveDueOn, LocalDate FinalDueOn);

static class UnitRoutes
{
    public static void MapUnits(this RouteGroupBuilder units)
    {
        units.MapGet("", (Caller by, [AsParameters] Part part) => part.Cut(Registries.Units(by.Central, by.Actor)
                .Select(unit => new UnitSummary(unit.Code, unit.Name, unit.Producer, unit.Scheme, unit.Technology, unit.InstalledMw))))
            .WithSummary("The units that the account may see, by code.");
        units.MapGet("/{unit}", (Caller by, string unit) => Registries.OfUnit(by.Central, by.Actor, unit).Nearest<Unit>(unit, by.Central.Today)!)
            .WithSummary("A unit's registry entry as it stands today.");
        units.MapGet("/{unit}/forecast", (Caller by, string unit, MarketMonth? month) => RunningMonth.ForecastOf(by.Central, by.Actor, unit, month))
            .WithSummary("The provisional CHP share, saving and margins of the running month, or of another.");
        units.MapGet("/{unit}/files", (Caller by, string unit, [AsParameters] Part part) => part.Fetch(page => PlantRecords.Files(by.Central, by.Actor, unit, page)))
            .WithSummary("The plant's signed files, newest first.");
        units.MapGet("/{unit}/months/{month}", (Caller by, string unit, MarketMonth month) => MonthStatus.Of(by.Central, by.Actor, month, unit).Units[0])
            .WithSummary("Where a unit stands for a month, with what its papers lack.");
        units.MapGet("/{unit}/months/{month}/checks", (Caller by, string unit, MarketMonth month) => MonthChecks.Of(by.Central, by.Actor, unit, month))
            .WithSummary("Unreliable values and the findings of the checks.");
        units.MapGet("/{unit}/months/{month}/hours", (Caller by, string unit, MarketMonth month, [AsParameters] Part part) =>
                part.Cut(PlantHours.Live(by.Central, by.Actor, unit, month)))
            .WithSummary("The latest signed word on each hour, from interim files too, without substitutes.");
    }

    public static void MapMonths(this RouteGroupBuilder months)
    {
        months.MapGet("", (Caller by, [AsParameters] Part part) => part.Cut(MonthsOf(by)))
            .WithSummary("The months since the first unit's entry, with their due dates, newest first.");
        months.MapGet("/{month}", (Caller by, MarketMonth month, [AsParameters] Part part) => part.Cut(MonthStatus.Of(by.Central, by.Actor, month).Units))
            .WithSummary("For each unit, what is in, missing or late, and the next thing to do.");
    }

    public static void MapAlerts(this RouteGroupBuilder alerts) =>
        alerts.MapGet("", (Caller by, [AsParameters] Part part, bool cleared = false) => part.Fetch(page => AlertLog.List(by.Central, by.Actor, cleared, page)))
            .WithSummary("The alerts that stand, or those that have cleared, newest first.");

    static IEnumerable<MonthDates> MonthsOf(Caller by)
    {
        for (var (month, first) = (MarketMonth.Containing(by.Central.Now), Registries.Units(by.Central, by.Actor).Min(unit => (LocalDate?)unit.From));
            month.LastDay >= first;
            month = month.Previous)
        {
            var dates = new MonthStatus(month, by.Central.Today, []);
            yield return new(month, dates.FileDueOn, dates.InitialDueOn, dates.CorrectiveDueOn, dates.FinalDueOn);
        }
    }
}
