using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Operations;
using Cogeneration.Operations.Authority;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

static class InitCommand
{
    public static Command Create(Surroundings around)
    {
        var postgres = new Option<string>("--postgres") { Description = "An empty PostgreSQL database to use instead of SQLite.", HelpName = "CONNECTION" };
        var name = new Option<string>("--name") { Description = "The name in the authority's certificate.", DefaultValueFactory = _ => new AuthorityOptions().Name };
        var years = new Option<int>("--years") { Description = "How long the authority's certificate lasts.", DefaultValueFactory = _ => 30 };
        var command = new Command("init", "Makes an installation: its database and its certificate authority.") { postgres, name, years };
        var options = new CentralOptions(command);
        command.SetAction(parsed =>
        {
            var lifetime = parsed.GetValue(years) is >= 1 and <= 200 and var count
                ? Duration.FromDays(count * 365.25)
                : throw new RefusedException("--years", "give a number from 1 to 200.");
            var authorityName = parsed.GetValue(name)!.Trim() is { Length: >= 1 and <= 64 } given && !given.Any(char.IsControl)
                ? given
                : throw new RefusedException("--name", "give 1 to 64 characters on one line.");
            var folder = options.Folder(parsed);

            // An attempt that was cut short has left a database with no authority, and is finished here.
            using var central = File.Exists(Path.Combine(folder, Installation.SettingsFile))
                ? Installation.Open(folder, around.Clock)
                : Installation.Create(folder, around.Clock, parsed.GetValue(postgres));
            if (CertificateAuthority.Exists(central))
            {
                throw new RefusedException(central.Folder, "an installation is already here, and is never replaced. Choose another folder.");
            }

            var authority = CertificateAuthority.Create(central, new AuthorityOptions { Name = authorityName, Lifetime = lifetime });
            around.Facts(
                ("Installation", central.Folder),
                ("Database", central.Database.Name),
                ("Authority", central.PathOf(CertificateAuthority.TrustFolder, "authority.pem")),
                ("Fingerprint", authority.Certificate.Fingerprint),
                ("Valid until", authority.Certificate.Validity.End.AthensDate().ToIsoText()));
            around.Error.WriteLine($"Back up {central.PathOf(CertificateAuthority.KeysFolder)} and keep it secret. Give the fingerprint to each plant and certification body.");
        });
        return command;
    }
}
