using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class EdgeCommand
{
    public static Command Create(Surroundings around) =>
        new("edge", "Enrols the plants' edges, and shows what they have delivered.")
        {
            Enrol(around), List(around), Accept(around), Revoke(around), DeliveryCommands.Show(around), DeliveryCommands.Files(around), DeliveryCommands.Events(around),
        };

    internal static Option<string> Reason() => new("--reason") { Description = "Why, for the record.", Required = true, HelpName = "TEXT" };

    static Command Enrol(Surroundings around)
    {
        var request = new Argument<string>("REQUEST") { Description = "The enrolment request that the edge made." };
        var output = new Option<string>("--out") { Description = "Where to write the answer. Default: UNIT-enrolment.xml beside the request.", HelpName = "FILE" };
        var key = new Option<string>("--key") { Description = "The key's id as the plant read it out, or its first 16 characters. A request with another is refused.", HelpName = "ID" };
        var replace = new Option<string>("--replace") { Description = "Why the unit's present edge is replaced. Its key is revoked.", HelpName = "REASON" };
        return new Command("enrol", "Issues a unit's certificate.") { request, output, key, replace }.OnInstallation(around, (parsed, central, actor) =>
        {
            var file = InputFile.Load(parsed.GetValue(request)!, Envelope.MaxBytes);
            var keyId = SignedDocument.Read<EnrolmentRequest>(file).Signer.KeyId;
            if (parsed.GetValue(key) is { } told && !(told.Length >= 16 && keyId.StartsWith(told, StringComparison.OrdinalIgnoreCase)))
            {
                throw new RefusedException("--key", $"the request is for the key {keyId}. Give at least its first 16 characters, or ask the plant for its own request.");
            }

            var signed = Enrolments.Enrol(central, actor, file, parsed.GetValue(replace));
            var answer = signed.Content;
            var path = parsed.GetValue(output) ?? Path.Combine(Path.GetDirectoryName(file.Name)!, $"{answer.Unit}-enrolment.xml");
            WholeFile.Write(path, signed.Bytes);
            around.Facts(
                ("Unit", answer.Unit),
                ("Key", keyId),
                ("Valid until", answer.Certificate.Validity.End.ToAthensText()),
                ("Authority", answer.Authority.Fingerprint),
                ("Answer", path));
        });
    }

    static Command List(Surroundings around)
    {
        var month = CentralOptions.MonthOption("Whose monthly file and seals to show. Default: the last month that has ended.");
        var json = CentralOptions.Json();
        return new Command("list", "Shows every enrolled edge.") { month, json }.OnInstallation(around, (parsed, central, _) =>
        {
            var shown = parsed.GetValue(month) ?? MarketMonth.Containing(central.Now).Previous;
            var units = central.Database.Read(sql => DeliveryOverview.Of(sql, shown));
            if (parsed.GetValue(json))
            {
                around.Out.WriteLine(Json.WriteIndented(units));
                return;
            }

            around.Table(
                ["Unit", "Key", "Certificate until", "Last contact", ">Last file", ">Missing", ">Held", $"Seal in {shown}", $"File of {shown}"],
                units.Select(unit => new[]
                {
                    unit.Unit, unit.KeyId[..16], unit.KeyRevoked ? "revoked" : unit.CertificateUntil.AthensDate().ToIsoText(), unit.LastContact?.ToAthensText() ?? "never",
                    $"{unit.LastSequence}", $"{unit.MissingFiles}", $"{unit.HeldFiles}", unit.Seal.ToWord(), unit.FileReceivedAt?.ToAthensText() ?? "none",
                }));
        });
    }

    static Command Accept(Surroundings around)
    {
        var (unit, reason) = (CentralOptions.Unit(), Reason());
        return new Command("accept", "Accepts an edge that was restored from a backup, and takes in its held files.") { unit, reason }.OnInstallation(around, (parsed, central, actor) =>
        {
            var results = RestoredEdge.Accept(central, actor, parsed.GetValue(unit)!, parsed.GetValue(reason)!);
            around.Facts(
                ("New sequence from", $"file {results[0].Receipt.Content.Sequence}"),
                ("Accepted", $"{results.Count(result => result.Accepted)} of {results.Count} held files"));
        });
    }

    static Command Revoke(Surroundings around)
    {
        var (unit, reason) = (CentralOptions.Unit(), Reason());
        var from = TimeFlags.Moment("--from", "Since when the key may have been in other hands. Hours from then on become unsealed. Default: now.");
        var key = new Option<string>("--key") { Description = "An earlier edge's key. Default: the present edge's.", HelpName = "ID" };
        return new Command("revoke", "Revokes an edge's key, for good.") { unit, reason, from, key }.OnInstallation(around, (parsed, central, actor) =>
        {
            var notice = Revocations.RevokeKey(central, actor, parsed.GetValue(unit)!, parsed.GetValue(reason)!, parsed.GetValue(from), parsed.GetValue(key)).Content;
            around.Facts(("Revoked key", notice.Subject), ("From", notice.From.ToAthensText()));
        });
    }
}
