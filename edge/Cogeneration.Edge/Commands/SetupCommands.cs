using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Hosting;
using Cogeneration.Edge.Setup;
using Cogeneration.Terminal;

namespace Cogeneration.Edge.Commands;

/// <summary><c>init</c>, <c>enrol</c> and <c>run</c>.</summary>
static class SetupCommands
{
    public static Command Init(Surroundings around)
    {
        var unit = new Option<string>("--unit") { Description = "The unit's code, as central has registered it.", HelpName = "CODE", Required = true };
        var command = new Command("init", "Makes a data folder with a new key, and the request to be enrolled.") { unit };
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            var folder = EdgeSetup.Init(data.Folder(given), given.GetRequiredValue(unit), around.Clock);
            using var database = data.OpenToRead(given);
            around.Facts(("Unit", database.Identity.Unit), ("Key", database.Identity.KeyId()), ("Request", folder.EnrolmentRequestPath));
            around.Error.WriteLine(Printable.Of(
                $"Send the request to central, and install its answer with 'cogen-edge enrol'. The plant's meters go in {folder.PlantPath}."));
        });
        return command;
    }

    public static Command Enrol(Surroundings around)
    {
        var answer = new Argument<string?>("answer") { Description = "Central's answer to the enrolment request.", Arity = ArgumentArity.ZeroOrOne };
        var authority = new Option<string>("--authority") { Description = "The fingerprint that central's authority must have.", HelpName = "SHA256" };
        var request = new Option<string>("--request")
        {
            Description = "Writes a new request for the same key, as after a certificate has expired.",
            HelpName = "FILE",
        };
        var command = new Command("enrol", "Installs the certificate that central has issued.") { answer, authority, request };
        command.Validators.Add(result =>
        {
            if (result.GetResult(answer) is { Tokens.Count: > 0 } == result.GetResult(request) is not null)
            {
                result.AddError("name central's answer, or give --request FILE.");
            }
        });
        var data = new DataOption(command);
        command.SetAction(given =>
        {
            using var site = data.Open(given, around);
            if (given.GetValue(request) is { } path)
            {
                WholeFile.Write(path, site.RequestEnrolment().Bytes);
                around.Facts(("Unit", site.Unit), ("Key", site.Database.Identity.KeyId()), ("Request", path));
                return;
            }

            var vouched = site.Enrolment() is not null || given.GetValue(authority) is not null;
            site.Enrol(InputFile.Load(given.GetValue(answer)!, Envelope.MaxBytes), given.GetValue(authority));
            var held = Credentials.Of(site.Database)!;
            around.Facts(
                ("Unit", site.Unit),
                ("Valid to", held.Certificate().Validity.End.ToAthensText()),
                ("Authority", held.Authority().Fingerprint),
                ("Broker", EdgeSettings.Load(site.Folder).Broker(held)?.ToString()
                    ?? "none: set 'central' in edge.yaml, or carry files with export and import"));
            around.Error.Write(vouched
                ? ""
                : $"Compare the authority's fingerprint with the one that central's staff give you by another way.{around.Error.NewLine}");
        });
        return command;
    }

    public static Command Run(Surroundings around)
    {
        var acceptClock = new Option<bool>("--accept-clock") { Description = "Believes at once a clock that is far past the last reading." };
        var command = new Command("run", "Polls the meters, closes hours and delivers files, until it is stopped.") { acceptClock };
        var data = new DataOption(command);
        command.SetAction((given, stop) => EdgeService.RunAsync(data.Folder(given), given.GetValue(acceptClock), around, stop));
        return command;
    }
}
