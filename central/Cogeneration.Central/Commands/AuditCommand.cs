using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class AuditCommand
{
    public static Command Create(Surroundings around) => new("audit", "Who did what, and who read which unit's data.") { List(around), Verify(around) };

    static Command List(Surroundings around)
    {
        var unit = new Option<string>("--unit") { Description = "Only this unit's entries." };
        var by = new Option<string>("--by") { Description = "Only this person's entries." };
        var last = new Option<int>("--last") { Description = $"How many entries, up to {Page.MaxTake}.", DefaultValueFactory = _ => 50 };
        var skip = new Option<int>("--skip") { Description = "Leave out this many of the newest." };
        var json = CentralOptions.Json();
        return new Command("list", "Shows the newest entries.") { unit, by, last, skip, json }.OnInstallation(around, (parsed, central, actor) =>
        {
            var entries = AuditLog.List(
                central, actor, parsed.GetValue(unit), parsed.GetValue(by), new Page(parsed.GetValue(skip), parsed.GetValue(last)));
            if (parsed.GetValue(json))
            {
                around.Out.WriteLine(Json.WriteIndented(entries));
                return;
            }

            around.Table(
                [">Entry", "When", "Who", "Action", "Unit", "Detail"],
                entries.Reverse()
                    .Select(entry => new[] { $"{entry.Id}", entry.At.ToAthensText(), entry.Actor, entry.Action, entry.Unit, entry.Detail }));
        });
    }

    static Command Verify(Surroundings around)
    {
        var head = new Option<string>("--head") { Description = "A head that an earlier check printed, which must still be in the chain.", HelpName = "HASH" };
        return new Command("verify", "Checks every link of the chain.") { head }.OnInstallation(around, (parsed, central, actor) =>
        {
            var check = AuditLog.Verify(central, actor, parsed.GetValue(head));
            if (check.Faults.Count > 0)
            {
                throw new RefusedException([.. check.Faults.Select(fault => new Fault("audit log", fault))]);
            }

            around.Facts(("Entries", $"{check.Entries}, unbroken"), ("Head", check.Head));
        });
    }
}
