using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Alerts;
using Cogeneration.Operations.Storage;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class AlertsCommand
{
    public static Command Create(Surroundings around) => new("alerts", "Silent plants, refused and late files, and expiring seals and certificates.")
    {
        List(around),
        Post(around, "send", "Sends the alerts that have not gone out, as 'serve' does every minute.", trial: false),
        Post(around, "test", "Sends a test message to every recipient.", trial: true),
    };

    static Command List(Surroundings around)
    {
        var json = CentralOptions.Json();
        return new Command("list", "Shows the alerts that stand now.") { json }.OnInstallation(around, (parsed, central, actor) =>
        {
            AlertLog.Review(central, AlertSettings.Of(central));
            var alerts = AlertLog.List(central, actor, page: new Page(Take: Page.MaxTake));
            if (parsed.GetValue(json))
            {
                around.Out.WriteLine(Json.WriteIndented(alerts));
                return;
            }

            around.Table(["Since", "Unit", "Alert"], alerts.Select(alert => new[] { alert.RaisedAt.ToAthensText(), alert.Unit, alert.Message.English }));
        });
    }

    static Command Post(Surroundings around, string name, string description, bool trial)
    {
        var command = new Command(name, description);
        var options = new CentralOptions(command);
        command.SetAction(async (parsed, stop) =>
        {
            using var central = options.Open(parsed, around);
            var settings = AlertSettings.Of(central);
            if (!settings.HasChannel)
            {
                throw new RefusedException("central.yaml", "alerts have nowhere to go. Give 'email' or 'webhook' under 'alerts'.");
            }

            AlertLog.Review(central, settings);
            var postings = await (trial ? AlertPost.TryOutAsync(central, options.Actor(parsed), settings, stop) : AlertPost.SendAsync(central, settings, stop));
            around.Table(["Recipient", ">Alerts", "Result"], postings.Select(posting => new[] { posting.Recipient, $"{posting.Alerts}", posting.Failure ?? "sent" }));
            return postings.Any(posting => posting.Failure is not null) ? ExitCode.Refused : ExitCode.Done;
        });
        return command;
    }
}
