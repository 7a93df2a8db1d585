using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Inspect.Showing;
using Cogeneration.Terminal;

namespace Cogeneration.Inspect.Commands;

static class KeygenCommand
{
    const int MostYears = 30;
    const int ShortestPassword = 8;

    public static Command Create(Surroundings around)
    {
        var name = new Option<string>("--name") { Description = "The certification body's name.", Required = true };
        var folder = new Option<string>("--out") { Description = "The folder for body.pem and the key.", HelpName = "DIR", Required = true };
        var years = new Option<int>("--years") { Description = $"How long the certificate is valid, up to {MostYears}.", DefaultValueFactory = _ => 10 };
        var pkcs12 = new Option<bool>("--pkcs12") { Description = "Keep the key in body.p12 under a password, and not in body.key." };
        var command = new Command("keygen", "Makes a key and a certificate for a certification body that has none.") { name, folder, years, pkcs12 };
        var password = new PasswordOption(command);
        command.SetAction(parsed =>
        {
            var stem = Path.Combine(parsed.GetRequiredValue(folder), "body");
            var (pem, plain, packed) = ($"{stem}.pem", $"{stem}.key", $"{stem}.p12");
            if (new[] { pem, plain, packed }.FirstOrDefault(Path.Exists) is { } taken)
            {
                throw new RefusedException(taken, "this file exists, and a key or its certificate is never overwritten. Name another folder.");
            }

            if (parsed.GetValue(years) is < 1 or > MostYears)
            {
                throw new RefusedException("--years", $"give 1 to {MostYears}.");
            }

            var given = password.Given(parsed, around);
            var secret = parsed.GetValue(pkcs12) ? Strong(given ?? AskTwice(around))
                : given is null ? null
                : throw new RefusedException("", "a password was given, and body.key would have none. Add --pkcs12.");
            var now = around.Clock.Now();
            var validity = new Interval(now - Duration.FromDays(1), now.InUtc().LocalDateTime.PlusYears(parsed.GetValue(years)).InUtc().ToInstant());
            using var key = Signer.NewKey();
            var body = Issuing.SelfSigned(key, CertificateRole.Body, parsed.GetRequiredValue(name).Trim(), validity);
            if (secret is null)
            {
                KeyFiles.WriteKey(plain, key);
            }
            else
            {
                KeyFiles.WritePkcs12(packed, body, secret);
            }

            KeyFiles.WriteCertificate(pem, body.Certificate);
            around.Print(new Section("Certificate", Say.Of(body.Certificate)));
            around.Error.WriteLine(Printable.Of($"Give {pem} to central, for its registry. Keep {(secret is null ? plain : packed)} secret."));
        });
        return command;
    }

    static string AskTwice(Surroundings around)
    {
        var first = PasswordOption.Ask(around, "Password for the new key:");
        return first == PasswordOption.Ask(around, "Again:") ? first : throw new RefusedException("", "the two passwords differ.");
    }

    static string Strong(string password) =>
        password.Length >= ShortestPassword ? password : throw new RefusedException("", $"use a password of at least {ShortestPassword} characters.");
}
