using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Inspect.Sealing;
using Cogeneration.Inspect.Showing;
using Cogeneration.Terminal;

namespace Cogeneration.Inspect.Commands;

static class SealCommand
{
    public static Command Create(Surroundings around)
    {
        var certificate = new Option<string>("--cert") { Description = "The body's certificate: PEM, or PKCS#12 with its key.", HelpName = "FILE", Required = true };
        var key = new Option<string>("--key") { Description = "The key in PEM, where it is not in the certificate's file.", HelpName = "FILE" };
        var physical = new Option<string[]>("--physical-seal") { Description = "The number of a wire seal or label. Repeat it for each.", HelpName = "NUMBER", Required = true };
        var from = TimeFlags.Moment("--from", "The first day of validity in Athens, or a time with its offset. Default: now.");
        var until = new Option<Instant>("--until")
        {
            Description = "The last day of validity in Athens, or the time at which it ends.",
            HelpName = "TIME",
            Required = true,
            CustomParser = result => TimeFlags.Parse(result, daysOn: 1),
        };
        var inspector = new Option<string>("--inspector") { Description = "Who inspected the plant.", HelpName = "NAME" };
        var remarks = new Option<string>("--remarks") { Description = "Anything else that the seal should record.", HelpName = "TEXT" };
        var despite = new Option<string>("--despite") { Description = "Seal in spite of the review's objections, for this reason.", HelpName = "REASON" };
        var output = new Option<string>("--out") { Description = "Where to write the seal.", HelpName = "FILE", Required = true };
        var command = new Command("seal", "Reviews a seal request, and signs the seal.") { certificate, key, physical, from, until, inspector, remarks, despite, output };
        var password = new PasswordOption(command);
        var show = ReviewCommand.AddReview(command, around);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(output);
            if (Path.Exists(path))
            {
                throw new RefusedException(path, "this exists already, and a seal overwrites nothing. Name a new file.");
            }

            var review = show(parsed);
            var body = OpenKey(parsed.GetRequiredValue(certificate), parsed.GetValue(key), password.Given(parsed, around), around);
            var now = around.Clock.Now();
            var ceremony = new Ceremony(
                parsed.GetValue(from) ?? now,
                parsed.GetValue(until),
                [.. parsed.GetRequiredValue(physical).Select(number => number.Trim())],
                parsed.GetValue(inspector)?.Trim(),
                parsed.GetValue(remarks),
                parsed.GetValue(despite));
            var seal = ceremony.Grant(review, body, now);
            WholeFile.Write(path, seal.Bytes);
            around.Print(SealSections.Summary(seal));
            around.Error.WriteLine(Printable.Of($"Wrote {path}. Keep a copy, and have it installed on the edge."));
        });
        return command;
    }

    static Signer OpenKey(string certificate, string? key, string? password, Surroundings around)
    {
        try
        {
            var body = KeyFiles.ReadSigner(certificate, key, password);
            if (password is null && KeyFiles.IsExposed(key ?? certificate))
            {
                around.Error.WriteLine(Printable.Of($"warning: other users of this machine can read the key in {key ?? certificate}. Run chmod 600 on it."));
            }

            return body;
        }
        catch (RefusedException refusal) when (password is null && refusal.Faults[0].Message.Contains("password", StringComparison.Ordinal))
        {
            return KeyFiles.ReadSigner(certificate, key, PasswordOption.Ask(around, "Password of the key:"));
        }
    }
}
