using System.IO.Compression;
using Cogeneration.Core.Faults;

namespace Cogeneration.Core.Files;

/// <summary>The members of a zip, read into memory within limits. Their names are never used as paths.</summary>
public static class ZipArchiveFiles
{
    public const int MaxMembers = 5000;
    public const int MaxExpandedBytes = 256 << 20;

    public static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>An xlsx file is a zip too.</summary>
    public static bool IsOfficeDocument(InputFile file) => IsZip(file) && Open(file, archive => archive.GetEntry("[Content_Types].xml") is not null);

    /// <summary>The files that a person put into a zip, without what their desktop added, named <c>archive.zip/member</c>.</summary>
    public static IReadOnlyList<InputFile> Read(InputFile file) =>
    [
        .. Members(file)
            .Where(member => !InputFiles.IsClutter(member.Name))
            .OrderBy(member => member.Name, StringComparer.Ordinal)
            .Select(member => member with { Name = $"{file.Name}/{member.Name}" }),
    ];

    /// <summary>Every file under its own name, in the archive's order.</summary>
    public static IReadOnlyList<InputFile> Members(InputFile file) => Open(file, archive =>
    {
        if (archive.Entries.Count > MaxMembers)
        {
            throw new RefusedException(file.Name, $"the archive has more than the limit of {MaxMembers:N0} members.");
        }

        if (archive.Entries.Sum(entry => (decimal)unchecked((ulong)entry.Length)) > MaxExpandedBytes)
        {
            throw new RefusedException(file.Name, $"the archive expands to more than the limit of {MaxExpandedBytes:N0} bytes.");
        }

        return archive.Entries.Where(entry => entry.Length > 0 || !entry.FullName.EndsWith('/')).Select(entry => Extract(file, entry)).ToList();
    });

    public static InputFile Write(string name, IEnumerable<InputFile> members)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var member in members)
            {
                using var entry = zip.CreateEntry(member.Name).Open();
                entry.Write(member.Bytes);
            }
        }

        return new InputFile(name, bytes.ToArray());
    }

    static InputFile Extract(InputFile file, ZipArchiveEntry entry)
    {
        if (entry.IsEncrypted)
        {
            throw new RefusedException(file.Name, "the archive has a password. Pack it again without one.");
        }

        // No more than the declared length is read, so a false declaration cannot get past the limit.
        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return System.IO.Hashing.Crc32.HashToUInt32(bytes) == entry.Crc32
            ? new InputFile(entry.FullName.Replace('\\', '/'), bytes)
            : throw new InvalidDataException($"the checksum of {entry.FullName} is wrong");
    }

    static T Open<T>(InputFile file, Func<ZipArchive, T> read)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(file.Bytes, writable: false));
            return read(archive);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new RefusedException(file.Name, $"the archive or workbook is damaged or cut short ({error.Message.TrimEnd('.')}). Get it again.");
        }
    }
}
