namespace Cogeneration.Operations;

/// <summary>Central's files hold keys and commercial data.</summary>
static class OwnerOnly
{
    const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static void CreateFolder(string path) =>
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, ReadWrite | UnixFileMode.UserExecute);

    /// <summary>Fails where the file exists.</summary>
    public static FileStream CreateFile(string path) => OperatingSystem.IsWindows()
        ? new FileStream(path, FileMode.CreateNew)
        : new FileStream(path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, UnixCreateMode = ReadWrite });
}
