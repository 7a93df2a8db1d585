using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Authority;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class AuthorityCommand
{
    public static Command Create(Surroundings around) => new("authority", "Central's certificate authority.") { Show(around), Broker(around) };

    public static Command Schema(Surroundings around)
    {
        var command = new Command("schema", "Prints the XML schema of files, seals, receipts and messages.");
        command.SetAction(_ => around.Out.Write(DocumentSchema.Text));
        return command;
    }

    static Command Show(Surroundings around)
    {
        var pem = new Option<bool>("--pem") { Description = "Print the certificate itself, for a folder of trusted certificates." };
        return new Command("show", "Shows the certificate that plants and inspectors trust.") { pem }.OnInstallation(around, (parsed, central, _) =>
        {
            var certificate = CertificateAuthority.Of(central).Certificate;
            if (parsed.GetValue(pem))
            {
                around.Out.Write(certificate.Pem);
                return;
            }

            around.Facts(("Name", certificate.Name), ("Fingerprint", certificate.Fingerprint), ("Valid until", certificate.Validity.End.AthensDate().ToIsoText()));
        });
    }

    static Command Broker(Surroundings around)
    {
        var hosts = new Argument<string[]>("HOST") { Description = "The broker's names and addresses.", Arity = ArgumentArity.OneOrMore };
        var output = new Option<string>("--out") { Description = "The folder for broker.key, broker.pem and authority.pem.", HelpName = "DIR", Required = true };
        var days = new Option<int>("--days") { Description = "How long the certificate lasts.", DefaultValueFactory = _ => 730 };
        return new Command("broker", "Makes the key and certificate of an external broker.") { hosts, output, days }.OnInstallation(around, (parsed, central, actor) =>
        {
            var lifetime = parsed.GetValue(days) is >= 1 and <= 36_500 and var count ? Duration.FromDays(count) : throw new RefusedException("--days", "give a number from 1 to 36500.");
            var server = CertificateAuthority.IssueServer(central, actor, parsed.GetValue(hosts)!, lifetime);
            var folder = parsed.GetValue(output)!;
            KeyFiles.WriteKey(Path.Combine(folder, "broker.key"), server.Key);
            KeyFiles.WriteCertificate(Path.Combine(folder, "broker.pem"), server.Certificate);
            KeyFiles.WriteCertificate(Path.Combine(folder, "authority.pem"), CertificateAuthority.Of(central).Certificate);
            around.Facts(("Folder", folder), ("Valid until", server.Certificate.Validity.End.AthensDate().ToIsoText()));
        });
    }
}
