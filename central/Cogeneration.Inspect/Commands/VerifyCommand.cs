using System.CommandLine;
using Cogeneration.Core.Formats;
using Cogeneration.Inspect.Showing;
using Cogeneration.Inspect.Verifying;
using Cogeneration.Terminal;

namespace Cogeneration.Inspect.Commands;

static class VerifyCommand
{
    const int NameWidth = 15;
    const int OutcomeWidth = 13;

    public static Command Create(Surroundings around)
    {
        var json = new Option<bool>("--json") { Description = "Write JSON." };
        var command = new Command("verify", "Checks every signature and link, and recomputes hours and statements. Needs no network.") { json };
        var examine = AddSubjects(command);
        command.SetAction(parsed =>
        {
            var (exams, _) = examine(parsed);
            if (parsed.GetValue(json))
            {
                var subjects = exams.Select(exam => new { exam.Path, exam.Subject, exam.Verified, exam.Checks, exam.Notes });
                around.Out.WriteLine(Json.WriteIndented(new { Verified = exams.All(exam => exam.Verified), Subjects = subjects }));
            }
            else
            {
                exams.ToList().ForEach(exam => Print(around.Out, exam));
            }

            return Conclude(exams, around);
        });
        return command;
    }

    /// <summary>Gives a command the paths and <c>--trust</c>, and returns the step that examines them.</summary>
    public static Func<ParseResult, (IReadOnlyList<Examination> Exams, Trust Trust)> AddSubjects(Command command)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "An evidence bundle, an edge's data folder, or signed documents, which are checked against one another.",
            Arity = ArgumentArity.OneOrMore,
        };
        var folder = new Option<string>("--trust")
        {
            Description = "The certificates of central's authority and of the bodies that you accept.",
            HelpName = "DIR",
            Required = true,
        };

        // A list of paths would otherwise swallow a mistyped option.
        paths.Validators.Add(result => result.Tokens.Where(token => token.Value.StartsWith("--", StringComparison.Ordinal)).ToList()
            .ForEach(token => result.AddError($"unknown option '{token.Value}'.")));
        command.Add(paths);
        command.Add(folder);
        return parsed =>
        {
            var trust = Trust.Load(parsed.GetRequiredValue(folder));
            return (Subjects.Examine(parsed.GetRequiredValue(paths), trust), trust);
        };
    }

    /// <summary>The exit code. The first cause also goes to standard error, for a script that keeps only that.</summary>
    public static int Conclude(IReadOnlyList<Examination> exams, Surroundings around)
    {
        foreach (var exam in exams.Where(exam => !exam.Verified))
        {
            around.Error.WriteLine(Printable.Of($"error: {exam.Findings.FirstOrDefault()}"));
        }

        return exams.All(exam => exam.Verified) ? ExitCode.Done : ExitCode.Refused;
    }

    static void Print(TextWriter output, Examination exam)
    {
        void Line(string outcome, string name, string? text) => output.WriteLine(Printable.Of($"  {outcome,-OutcomeWidth}{name,-NameWidth}{text}").TrimEnd());
        output.WriteLine(Printable.Of($"{exam.Path}: {exam.Subject}"));
        foreach (var check in exam.Checks)
        {
            Line(Say.Of(check.Outcome), check.Name, check.Detail ?? $"{check.Findings[0]}");
            check.Findings.Skip(1).ToList().ForEach(finding => Line("", "", $"{finding}"));
        }

        exam.Notes.ToList().ForEach(note => Line("note", "", $"{note}"));
        output.WriteLine($"{Say.Verdict(exam)}.");
    }
}
