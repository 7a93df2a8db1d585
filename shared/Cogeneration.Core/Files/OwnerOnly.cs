namespace Cogeneration.Core.Files;

/// <summary>Folders and files that only their owner may read, for keys and commercial data.</summary>
public static class OwnerOnly
{
    const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static DirectoryInfo CreateFolder(string path) =>
        OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, ReadWrite | UnixFileMode.UserExecute);

    /// <summary>Fails where the file exists.</summary>
    public static FileStream CreateFile(string path) => OperatingSystem.IsWindows()
        ? new FileStream(path, FileMode.CreateNew)
        : new FileStream(path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, UnixCreateMode = ReadWrite });
}
