using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Tables;
using Cogeneration.Terminal;

namespace Cogeneration.Simulator.Commands;

/// <summary>What the simulated plant is, and what it did.</summary>
static class DescribeCommands
{
    static readonly Duration Longest = Duration.FromDays(3660);

    public static Command Yaml(PlantFlags flags, Surroundings around)
    {
        var unit = new Option<string?>("--unit") { Description = "The unit's code." };
        var command = new Command("yaml", "Prints the plant.yaml that reads this plant over the way that is named.") { unit };
        command.SetAction(given => around.Out.Write(ExampleYaml.For(
            flags.Model(given),
            given.GetValue(unit),
            flags.Tcp(given) is { } tcp ? ExampleYaml.OverSocket("tcp", flags.Address(given), tcp)
            : flags.RtuOverTcp(given) is { } framed ? ExampleYaml.OverSocket("rtuOverTcp", flags.Address(given), framed)
            : ExampleYaml.OverLine(flags.Line(given)!))));
        return command;
    }

    public static Command Truth(PlantFlags flags, Surroundings around)
    {
        var from = TimeFlags.Moment("--from", "Such as 2026-03-10T08:00Z. By default a day before --to.");
        var to = TimeFlags.Moment("--to", "By default the start of this hour.");
        var command = new Command("truth", "Prints the plant's true hourly energies and heating values as CSV.") { from, to };
        command.SetAction(given =>
        {
            var end = given.GetValue(to) ?? around.Clock.Now().StartOfHour();
            var start = (given.GetValue(from) ?? end - Duration.FromDays(1)).StartOfHour();
            if (start >= end || end - start > Longest)
            {
                throw new RefusedException("", "--from must lie before --to, by ten years at most.");
            }

            var model = flags.Model(given);
            using var csv = new CsvOutput(around.Out);
            csv.Row("start", "fc_kwh", "ec_kwh", "hchp_kwh", "emax_kwh", "lhv_kwh_nm3");
            for (; start < end; start += Instants.Hour)
            {
                var hour = model.TrueHour(start);
                csv.Row(start, hour.FuelKwh, hour.ElectricityKwh, hour.HeatKwh, hour.EmaxKwh, model.HeatingValue(start));
            }
        });
        return command;
    }
}
