using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Inspect.Sealing;
using Cogeneration.Inspect.Showing;
using Cogeneration.Inspect.Verifying;
using Cogeneration.Terminal;

namespace Cogeneration.Inspect.Commands;

static class ReviewCommand
{
    public static Command Create(Surroundings around)
    {
        var command = new Command("review", "Shows what a seal request asks for, and how it differs from the previous seal.");
        var show = AddReview(command, around);
        command.SetAction(parsed => show(parsed).Objections is { Count: > 0 } objections ? throw new RefusedException(objections) : ExitCode.Done);
        return command;
    }

    /// <summary>Gives a command the request and its options, and returns the step that reviews it and prints the review.</summary>
    public static Func<ParseResult, Review> AddReview(Command command, Surroundings around)
    {
        var request = new Argument<string>("REQUEST") { Description = "The edge's seal request." };
        var trust = new Option<string>("--trust") { Description = "Certificates against which to check the edge and the previous seal.", HelpName = "DIR" };
        var previous = new Option<string>("--previous") { Description = "Your own copy of the previous seal.", HelpName = "SEAL" };
        command.Add(request);
        command.Add(trust);
        command.Add(previous);
        return parsed =>
        {
            var review = Review.Of(
                Read<SealRequest>(parsed.GetRequiredValue(request)),
                parsed.GetValue(previous) is { } copy ? Read<Seal>(copy) : null,
                parsed.GetValue(trust) is { } folder ? Trust.Load(folder) : null,
                around.Clock.Now());
            around.Print(review.Describe());
            foreach (var warning in review.Warnings)
            {
                around.Error.WriteLine($"warning: {Printable.Of(warning)}");
            }

            return review;
        };
    }

    static Signed<T> Read<T>(string path)
        where T : IDocument<T> => SignedDocument.Read<T>(InputFile.Load(path, Envelope.MaxBytes));
}
