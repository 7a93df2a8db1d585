using System.CommandLine;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Evidence;
using Cogeneration.Inspect.Showing;
using Cogeneration.Inspect.Verifying;
using Cogeneration.Terminal;

namespace Cogeneration.Inspect.Commands;

static class ShowCommand
{
    public static Command Create(Surroundings around)
    {
        var path = new Argument<string>("PATH") { Description = "A signed document or a folder of them, a certificate, an evidence bundle or an edge's data folder." };
        var all = new Option<bool>("--all") { Description = "Also every hour, value and event, and a seal's whole configuration." };
        var command = new Command("show", "Prints what a document says, without judging whether to believe it.") { path, all };
        command.SetAction(parsed =>
        {
            around.Print([.. Describe(parsed.GetRequiredValue(path), parsed.GetValue(all))]);
            around.Error.WriteLine("This is not verified. 'cogen-inspect verify' checks it against the certificates that you trust.");
        });
        return command;
    }

    static IEnumerable<Section> Describe(string path, bool inFull)
    {
        if (Directory.Exists(path))
        {
            return Subjects.IsEdgeFolder(path) ? EdgeSections.Of(EdgeFolderExamination.Audit(path, new TrustStore([])), inFull)
                : Subjects.IsUnpackedBundle(path) ? Describe(Subjects.OpenBundle(path, null))
                : new Papers(Subjects.DocumentsIn(path)) is var papers && papers.Unreadable.Count == 0 ? [DocumentSections.List(papers)]
                : throw new RefusedException(papers.Unreadable);
        }

        var file = InputFile.Load(path);
        return ZipArchiveFiles.IsZip(file) ? Describe(Subjects.OpenBundle(path, file))
            : Path.GetExtension(path).ToLowerInvariant() is ".pem" or ".crt" or ".cer" or ".der"
                ? KeyFiles.ReadCertificates(file).Select(certificate => new Section("Certificate", Say.Of(certificate)))
            : DocumentSections.Of(Paper.Open(file), inFull);
    }

    static IEnumerable<Section> Describe(Bundle bundle)
    {
        if (bundle.Departures() is { Count: > 0 } departures)
        {
            throw new RefusedException(departures);
        }

        var run = bundle.Read(bundle.Manifest.Content.Runs[0]);
        var manifest = Paper.Open(new InputFile(Manifest.FileName, bundle.Manifest.Bytes));
        try
        {
            return [.. BundleSections.Statement(run.Statement), .. BundleSections.Terms(run), .. DocumentSections.Of(manifest, inFull: true)];
        }
        catch (OverflowException)
        {
            throw new RefusedException(RunEvidence.StatementFile, "its amounts are too large to add up.");
        }
    }
}
