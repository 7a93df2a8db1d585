using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Seals;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class SealCommand
{
    public static Command Create(Surroundings around) => new("seal", "The seals that central has accepted.") { List(around), Revoke(around) };

    static Command List(Surroundings around)
    {
        var (unit, json) = (CentralOptions.Unit(), CentralOptions.Json());
        var output = new Option<string>("--out") { Description = "Also save the seals in this folder.", HelpName = "DIR" };
        return new Command("list", "Lists a unit's seals.") { unit, output, json }.OnInstallation(around, (parsed, central, actor) =>
        {
            var seals = SealRegister.List(central, actor, DeliveryCommands.Enrolled(central, parsed.GetValue(unit)!).Unit);
            if (parsed.GetValue(output) is { } folder)
            {
                foreach (var file in seals.Select(seal => SignedStore.Download(central, actor, seal.Hash)))
                {
                    WholeFile.Write(Path.Combine(folder, file.Name), file.Bytes);
                }
            }

            DeliveryCommands.Print(around, parsed.GetValue(json), seals, ["Seal", "Body", "Valid from", "Valid until", "Edge's key", "Revoked from"], seal =>
                [seal.Hash[..16], seal.Body, seal.ValidFrom.ToAthensText(), seal.ValidUntil.ToAthensText(), seal.EdgeKeyId[..16], seal.RevokedFrom?.ToAthensText()]);
        });
    }

    static Command Revoke(Surroundings around)
    {
        var (unit, reason) = (CentralOptions.Unit(), EdgeCommand.Reason());
        var seal = new Argument<string>("SEAL") { Description = "The seal's hash, or at least its first 8 characters." };
        var from = TimeFlags.Moment("--from", "Hours from then on become unsealed. Default: now.");
        return new Command("revoke", "Revokes a seal, for good, and tells the edge.") { unit, seal, reason, from }.OnInstallation(around, (parsed, central, actor) =>
        {
            var notice = Revocations.RevokeSeal(central, actor, parsed.GetValue(unit)!, parsed.GetValue(seal)!, parsed.GetValue(reason)!, parsed.GetValue(from)).Content;
            around.Facts(("Revoked seal", notice.Subject), ("From", notice.From.ToAthensText()));
        });
    }
}
