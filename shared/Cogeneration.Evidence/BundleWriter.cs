using System.IO.Compression;
using Cogeneration.Core;
using Cogeneration.Core.Files;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Evidence;

public static class BundleWriter
{
    /// <summary>The zip. Signed documents go in exactly as they were received.</summary>
    /// <param name="runs">First the run whose statement is to be proved.</param>
    /// <param name="documents">The plant files, receipts, seals and revocations behind them.</param>
    public static byte[] Write(IReadOnlyList<RunEvidence> runs, IEnumerable<Envelope> documents, Signer central, Instant now)
    {
        List<InputFile> members =
        [
            .. runs.SelectMany(run => run.Write(), (run, file) => file with { Name = Bundle.FolderOf(run.Links, runs[0].Links) + file.Name }),
            .. documents.DistinctBy(document => document.Hash).Select(Place).OrderBy(file => file.Name, StringComparer.Ordinal),
        ];
        var manifest = new Manifest(
            runs[0].Inputs.Terms.Unit,
            now,
            SoftwareIdentity.Version,
            [.. runs.Select(run => run.Links)],
            [.. members.Select(member => new Member(member.Name, Sha256.Of(member.Bytes)))]);

        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var member in members.Prepend(new InputFile(Manifest.FileName, manifest.Sign(central).Bytes)))
            {
                var entry = zip.CreateEntry(member.Name);
                entry.LastWriteTime = now.ToDateTimeOffset();
                using var stream = entry.Open();
                stream.Write(member.Bytes);
            }
        }

        return bytes.ToArray();
    }

    static InputFile Place(Envelope document)
    {
        var hash = document.Hash[..16];
        var name = document.Is<HoursFile>()
            ? $"files/{Path.GetFileNameWithoutExtension(document.As<HoursFile>().Content.FileName)}-{hash}"
            : $"{document.Root.LocalName}s/{hash}";
        return new InputFile($"{name}.xml", document.Bytes);
    }
}
