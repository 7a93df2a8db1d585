using System.CommandLine;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Forecasts;
using Cogeneration.Reports;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class ForecastCommand
{
    public static Command Create(Surroundings around)
    {
        var (unit, month) = (CentralOptions.Unit(), CentralOptions.MonthOption("Default: the running month."));
        var (json, language) = (CentralOptions.Json(), ReportOptions.LanguageOption());
        return new Command("forecast", "Shows, provisionally, a unit's CHP share and saving so far, and their margins.") { unit, month, json, language }
            .OnInstallation(around, (parsed, central, actor) =>
            {
                var forecast = RunningMonth.ForecastOf(central, actor, parsed.GetRequiredValue(unit), parsed.GetValue(month));
                around.Out.Write(parsed.GetValue(json) ? Json.WriteIndented(forecast) + "\n" : ForecastText.Write(forecast, parsed.GetValue(language)));
            });
    }
}
