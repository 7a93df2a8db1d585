using Cogeneration.Core.Files;

namespace Cogeneration.Operations.Backups;

/// <summary>A folder, for its owner alone, in which files are made whole before they are moved to their place on the same disk.</summary>
sealed class Staging : IDisposable
{
    readonly string root;

    public Staging(string parent)
    {
        Directory.CreateDirectory(parent);
        OwnerOnly.CreateFolder(root = Path.Combine(parent, $"cogen-{Guid.NewGuid():N}.tmp"));
    }

    public string PathOf(string name) => Path.Combine(root, name);

    public FileStream Create(string name)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        return OwnerOnly.CreateFile(PathOf(name));
    }

    public void Dispose() => Directory.Delete(root, recursive: true);
}
