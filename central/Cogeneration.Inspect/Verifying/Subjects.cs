using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Signing;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Audit;
using Cogeneration.Evidence;

namespace Cogeneration.Inspect.Verifying;

/// <summary>Tells what a path holds, and has it examined.</summary>
static class Subjects
{
    const int MostDocuments = 20_000;

    /// <summary>A bundle or an edge's folder is examined alone. All other documents are examined together.</summary>
    public static IReadOnlyList<Examination> Examine(IEnumerable<string> paths, Trust trust)
    {
        var (exams, loose) = (new List<Examination>(), new List<(string Path, IEnumerable<InputFile> Files)>());
        foreach (var path in paths.Distinct())
        {
            var exam = new Examination(path, "not readable");
            try
            {
                var file = Directory.Exists(path) ? null : InputFile.Load(path);
                if (file is null && IsEdgeFolder(path))
                {
                    EdgeFolderExamination.Examine(exam, trust);
                }
                else if (file is null ? IsUnpackedBundle(path) : ZipArchiveFiles.IsZip(file))
                {
                    exam = new Examination(path, file is null ? "evidence bundle" : "zip") { Sha256 = file is null ? null : Sha256.Of(file.Bytes) };
                    BundleExamination.Examine(exam, OpenBundle(path, file), trust);
                }
                else
                {
                    loose.Add((path, file is null ? DocumentsIn(path) : [file]));
                    continue;
                }
            }
            catch (RefusedException refusal)
            {
                exam.Record("Opening", "", refusal.Faults);
            }

            exams.Add(exam);
        }

        if (loose.Count > 0)
        {
            var only = loose is [(_, IReadOnlyList<InputFile> { Count: 1 } files)] ? files[0] : null;
            var exam = new Examination(string.Join(", ", loose.Select(given => given.Path)), "document") { Sha256 = only is null ? null : Sha256.Of(only.Bytes) };
            LooseDocuments.Examine(exam, new Papers(loose.SelectMany(given => given.Files)), trust);
            exams.Add(exam);
        }

        return exams;
    }

    public static bool IsEdgeFolder(string folder) => FolderAudit.IsEdgeFolder(folder) && !IsUnpackedBundle(folder);

    /// <summary>By any of its fixed names, so that taking the manifest away does not turn a bundle into loose documents that verify.</summary>
    public static bool IsUnpackedBundle(string folder) => File.Exists(Path.Combine(folder, Manifest.FileName)) || File.Exists(Path.Combine(folder, RunEvidence.SubstitutesFile));

    /// <param name="zip">Null for a bundle that was unpacked into the folder at <paramref name="path"/>.</param>
    public static Bundle OpenBundle(string path, InputFile? zip)
    {
        var members = zip is not null
            ? ZipArchiveFiles.Members(zip)
            : [.. FilesIn(path, "*", ZipArchiveFiles.MaxMembers).Select(file => Load(file) with { Name = Path.GetRelativePath(path, file).Replace('\\', '/') })];
        return members.Any(member => member.Name == new EdgeFolder("").DatabasePath) && !members.Any(member => member.Name == Manifest.FileName)
            ? throw new RefusedException(path, "this is an edge's backup. Unpack it, and name the folder.")
            : Bundle.Open(path, members);
    }

    public static IEnumerable<InputFile> DocumentsIn(string folder) =>
        FilesIn(folder, "*.xml", MostDocuments).Where(file => !Path.GetFileName(file).StartsWith("._", StringComparison.Ordinal)).ToList() is { Count: > 0 } files
            ? files.Select(Load)
            : throw new RefusedException(folder, "this is not an edge's data folder or an unpacked bundle, and it holds no .xml document.");

    // An empty file is not opened, since a pipe or a device in the folder has no length either, and would never end.
    static InputFile Load(string path) => new FileInfo(path).Length == 0 ? new InputFile(path, []) : InputFile.Load(path, ZipArchiveFiles.MaxExpandedBytes);

    static List<string> FilesIn(string folder, string pattern, int most)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = Envelope.MaxDepth,
            AttributesToSkip = FileAttributes.None,
            IgnoreInaccessible = false,
            MatchCasing = MatchCasing.CaseInsensitive,
        };
        var files = Directory.EnumerateFiles(folder, pattern, options).Take(most + 1).Order(StringComparer.Ordinal).ToList();
        return files.Count > most ? throw new RefusedException(folder, $"the folder holds more than the limit of {most:N0} files.")
            : files.Sum(file => new FileInfo(file).Length) > ZipArchiveFiles.MaxExpandedBytes
                ? throw new RefusedException(folder, $"the folder's files hold more than the limit of {ZipArchiveFiles.MaxExpandedBytes:N0} bytes.")
            : files;
    }
}
