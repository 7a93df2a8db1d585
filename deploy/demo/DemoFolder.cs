using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Operations;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Evidence;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Runs;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Demo;

/// <summary>What the demo leaves behind. All but <c>other-edges</c> and <c>central</c> is about the combined cycle.</summary>
sealed record DemoFolder(string Root)
{
    const string Marker = ".cogen-demo";

    static readonly string[] Folders = ["edge", "other-edges", "central", "trust", "files", "case"];
    static readonly string[] Files = ["statement.json", "statement-en.pdf", "statement-el.pdf", "evidence.zip"];

    public string Edge => PathOf("edge");

    public string Central => PathOf("central");

    public string Trust => PathOf("trust");

    public string Evidence => PathOf("evidence.zip");

    /// <summary>An earlier demo's output is replaced. Anything else of those names is left alone, since it may be a real installation.</summary>
    public static DemoFolder Prepare(string? path)
    {
        var folder = new DemoFolder(path is null ? Directory.CreateTempSubdirectory("cogen-demo-").FullName : Path.GetFullPath(path));
        var taken = Folders.Concat(Files).Select(name => folder.PathOf(name)).Where(Path.Exists).ToList();
        if (taken.Count > 0 && !File.Exists(folder.PathOf(Marker)))
        {
            throw new RefusedException(taken[0], "this exists, and no demo made it. Name another folder with --out.");
        }

        taken.FindAll(Directory.Exists).ForEach(inner => Directory.Delete(inner, recursive: true));
        taken.FindAll(File.Exists).ForEach(File.Delete);
        WholeFile.Write(folder.PathOf(Marker), "The demo made this folder, and replaces its own files here when it runs again.\n");
        return folder;
    }

    public string OtherEdge(string unit) => PathOf("other-edges", unit);

    public void Trusts(Installation central, Certificate body)
    {
        KeyFiles.WriteCertificate(PathOf("trust", "authority.pem"), CertificateAuthority.Of(central).Certificate);
        KeyFiles.WriteCertificate(PathOf("trust", "body.pem"), body);
    }

    /// <summary>Writes what belongs to a run, and returns its statement.</summary>
    public StatementDocument Fill(Installation central, long run)
    {
        var monthly = central.Database.Read(sql => SignedStore.FileOf(sql, PlantHours.MonthlyFile(sql, ExampleRegistry.CombinedCycle, Story.March)!.Hash));
        WholeFile.Write(PathOf("files", monthly.Name), monthly.Bytes);
        foreach (var file in RunOutputs.Folder(central, Story.Clerk, run))
        {
            WholeFile.Write(PathOf("case", file.Name), file.Bytes);
        }

        WholeFile.Write(PathOf("statement.json"), RunOutputs.Render(central, Story.Clerk, run, RunOutput.Json).Bytes);
        WholeFile.Write(PathOf("statement-en.pdf"), RunOutputs.Render(central, Story.Clerk, run, RunOutput.Pdf, Language.English).Bytes);
        WholeFile.Write(PathOf("statement-el.pdf"), RunOutputs.Render(central, Story.Clerk, run, RunOutput.Pdf, Language.Greek).Bytes);
        WholeFile.Write(Evidence, EvidenceBundles.Export(central, Story.Clerk, run).Bytes);
        return RunLog.Document(central, Story.Clerk, run);
    }

    string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);
}
