using System.CommandLine;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Inspect.Reporting;
using Cogeneration.Inspect.Showing;
using Cogeneration.Terminal;

namespace Cogeneration.Inspect.Commands;

static class ReportCommand
{
    public static Command Create(Surroundings around)
    {
        var output = new Option<string>("--out") { Description = "Where to write the report, as one .html file.", HelpName = "FILE", Required = true };
        var body = new Option<string>("--body") { Description = "The certification body's name.", HelpName = "NAME" };
        var inspector = new Option<string>("--inspector") { Description = "Who made the inspection.", HelpName = "NAME" };
        var remarks = new Option<string>("--remarks") { Description = "The inspector's own observations.", HelpName = "TEXT" };
        var command = new Command("report", "Verifies, and writes a printable inspection report whatever the result.") { output, body, inspector, remarks };
        var examine = VerifyCommand.AddSubjects(command);
        command.SetAction(parsed =>
        {
            // A slip of the hand must not put the report in the place of the evidence.
            var path = parsed.GetRequiredValue(output);
            if (Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
            {
                throw new RefusedException(path, "a report is a web page. Give it a name that ends in .html.");
            }

            var (exams, trust) = examine(parsed);
            var report = new InspectionReport(exams, trust.Store.Certificates, around.Clock.Now(), parsed.GetValue(body), parsed.GetValue(inspector), parsed.GetValue(remarks));
            WholeFile.Write(path, report.ToHtml());
            exams.ToList().ForEach(exam => around.Out.WriteLine(Printable.Of($"{exam.Path}: {Say.Verdict(exam)}.")));
            around.Error.WriteLine(Printable.Of($"Wrote {path}."));
            return VerifyCommand.Conclude(exams, around);
        });
        return command;
    }
}
