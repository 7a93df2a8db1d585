namespace Cogeneration.Testing;

/// <summary>A new folder that is removed with its contents.</summary>
public sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("cogen-").FullName;

    public string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        var path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    /// <summary>Copies a folder's tree to <paramref name="name"/> and returns the copy's path.</summary>
    public string Copy(string folder, string name)
    {
        foreach (var file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
        {
            Write(Path.Combine(name, Path.GetRelativePath(folder, file)), File.ReadAllBytes(file));
        }

        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
