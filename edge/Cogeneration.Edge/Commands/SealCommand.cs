using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Sealing;
using Cogeneration.Metering.Configuration;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

static class SealCommand
{
    public static Command Create(Surroundings around) =>
        new("seal", "Has the configuration sealed by a certification body. The edge may be running.") { Request(around), Install(around) };

    static Command Request(Surroundings around)
    {
        var output = new Option<string>("--out") { Description = "Where to write the request.", HelpName = "FILE", Required = true };
        var command = new Command("request", "Writes a request to seal plant.yaml, with the serial numbers that the meters show now.") { output };
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            using var site = data.Open(given, around);
            var request = site.RequestSeal();
            WholeFile.Write(given.GetRequiredValue(output), request.Bytes);
            around.Facts(("Unit", site.Unit), ("Key", request.Signer.KeyId), ("Request", given.GetRequiredValue(output)));
            around.Table(["Meter", "Serial number read", "In plant.yaml"], PlantFile.Parse(request.Content.Configuration).Meters.Zip(
                request.Content.Serials, (meter, read) =>
                    new[] { meter.Name, read.Serial ?? (meter.SerialRegister is null ? "has none" : "NO ANSWER"), meter.Serial }));
        });
        return command;
    }

    static Command Install(Surroundings around)
    {
        var path = new Argument<string>("seal") { Description = "The seal that the certification body signed." };
        var command = new Command("install", "Installs a seal and sends it to central. From then on the edge runs what the seal holds.") { path };
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            using var site = data.Open(given, around);
            var seal = site.InstallSeal(InputFile.Load(given.GetRequiredValue(path), Envelope.MaxBytes));
            around.Facts(
                ("Seal", seal.Hash),
                ("Body", seal.Signer.ToString()),
                ("Valid", $"{seal.Content.Validity.Start.ToAthensText()} to {seal.Content.Validity.End.ToAthensText()}"),
                ("Physical seals", seal.Content.PhysicalSeals.Count == 0 ? null : string.Join(", ", seal.Content.PhysicalSeals)));
        });
        return command;
    }
}
