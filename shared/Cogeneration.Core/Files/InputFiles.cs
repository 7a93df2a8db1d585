using Cogeneration.Core.Faults;

namespace Cogeneration.Core.Files;

/// <summary>Files named one by one, in folders or in zips.</summary>
public static class InputFiles
{
    /// <summary>Read one at a time, as they are asked for. Folders are walked in name order.</summary>
    public static IEnumerable<InputFile> Expand(IEnumerable<string> paths) => paths.SelectMany(FilesAt).SelectMany(path => Unpack(InputFile.Load(path)));

    /// <summary>The members of a zip, or else the file itself.</summary>
    public static IReadOnlyList<InputFile> Unpack(InputFile file)
    {
        if (!IsArchive(file))
        {
            return [file];
        }

        var members = ZipArchiveFiles.Read(file);
        return members.Count == 0 ? throw new RefusedException(file.Name, "the archive holds no files.")
            : members.FirstOrDefault(IsArchive) is { } inner ? throw new RefusedException(inner.Name, "a zip inside a zip is not opened. Unpack the outer one.")
            : members;
    }

    /// <summary>What desktops and Excel leave beside people's files.</summary>
    internal static bool IsClutter(string relativePath) =>
        relativePath.Split('/', '\\').Any(part => part is "__MACOSX" or "Thumbs.db" or "desktop.ini" or ['~', '$', ..] or ['.', not '.', ..]);

    static bool IsArchive(InputFile file) => ZipArchiveFiles.IsZip(file) && !ZipArchiveFiles.IsOfficeDocument(file);

    static List<string> FilesAt(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        var files = Directory.EnumerateFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8, IgnoreInaccessible = false })
            .Where(file => !IsClutter(Path.GetRelativePath(path, file)))
            .Take(ZipArchiveFiles.MaxMembers + 1)
            .Order(StringComparer.Ordinal)
            .ToList();
        return files.Count == 0 ? throw new RefusedException(path, "the folder holds no files.")
            : files.Count > ZipArchiveFiles.MaxMembers ? throw new RefusedException(path, $"the folder holds more than the limit of {ZipArchiveFiles.MaxMembers:N0} files.")
            : files;
    }
}
