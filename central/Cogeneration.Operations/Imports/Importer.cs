using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Operations.Imports;

/// <summary>Takes in published prices, units' tables and signed plant files. Faults are reported by file and row, and are not thrown.</summary>
public static class Importer
{
    public const int MaxFiles = ZipArchiveFiles.MaxMembers;
    public const int MaxBytes = ZipArchiveFiles.MaxExpandedBytes;

    /// <summary>What <see cref="Import"/> would do. Of a signed document it checks only that it is unaltered.</summary>
    public static ImportReport Preview(
        Installation central, Actor actor, IEnumerable<InputFile> files, ImportOptions? options = null,
        IProgress<Progress>? progress = null, CancellationToken stop = default)
    {
        var read = Read(central, actor, files, options ??= new(), progress, stop);
        central.AuditRead(actor, options.Unit, "preview of an import");
        return Compare(central, actor, read, options);
    }

    /// <summary>
    /// Stores every table and price file, or, if any file has a fault, none. Signed documents then go to intake, each to its own
    /// receipt.
    /// </summary>
    public static ImportReport Import(
        Installation central, Actor actor, IEnumerable<InputFile> files, ImportOptions? options = null,
        IProgress<Progress>? progress = null, CancellationToken stop = default)
    {
        var read = Read(central, actor, files, options ??= new(), progress, stop);
        if (Compare(central, actor, read, options) is { Refused: true } refused)
        {
            return refused;
        }

        stop.ThrowIfCancellationRequested();
        var report = central.Database.Write(sql => new ImportBatch(central, actor, sql, options, store: true).Run(read).ThrowIfRefused());
        return report with { Files = [.. report.Files.Zip(read, (file, given) => file.IsSigned ? Upload(central, actor, given.File, file) : file)] };
    }

    static ImportReport Compare(Installation central, Actor actor, List<ReadFile> read, ImportOptions options) =>
        central.Database.Read(sql => new ImportBatch(central, actor, sql, options, store: false).Run(read));

    static List<ReadFile> Read(
        Installation central, Actor actor, IEnumerable<InputFile> files, ImportOptions options, IProgress<Progress>? progress, CancellationToken stop)
    {
        actor.Require(Role.Settlement);
        var all = new List<InputFile>();
        var bytes = 0L;
        foreach (var file in files.SelectMany(InputFiles.Unpack))
        {
            all.Add(file);
            if (all.Count > MaxFiles || (bytes += file.Bytes.Length) > MaxBytes)
            {
                throw new RefusedException(file.Name, $"one import takes at most {MaxFiles:N0} files and {MaxBytes:N0} bytes. Import them in parts.");
            }
        }

        var recogniser = new Recogniser(Registries.Current(central), options with { Tables = options.Tables.Among(all) });
        var read = new List<ReadFile>();
        foreach (var file in all)
        {
            stop.ThrowIfCancellationRequested();
            read.Add(recogniser.Read(file, oneOfSeveral: all.Count > 1));
            progress?.Report(new Progress(read.Count, all.Count, file.Name));
        }

        return read.Exists(file => file.Report.Outcome != FileOutcome.Skipped || file.Report.Kind is not null)
            ? read
            : throw new RefusedException("", "there is no data file among these.");
    }

    static FileReport Upload(Installation central, Actor actor, InputFile file, FileReport report)
    {
        var result = PlantIntake.Upload(central, actor, file);
        var receipt = result.Receipt.Content;
        return report with
        {
            Unit = receipt.Unit,
            Outcome = !receipt.Accepted ? FileOutcome.Refused : result.Repeated ? FileOutcome.AlreadyImported : FileOutcome.Imported,
            Faults = [.. receipt.Faults.Select(fault => fault with { Where = fault.Where.Length == 0 ? file.Name : fault.Where })],
            Receipt = new InputFile(result.ReceiptName, result.Receipt.Bytes),
        };
    }
}
