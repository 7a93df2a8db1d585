using System.IO.Compression;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Readings;

namespace Cogeneration.Edge.Setup;

/// <summary>A backup is one zip file, for its owner alone, with a consistent copy of the database and the folder's other files.</summary>
public static class Backups
{
    const string Profiles = "profiles";
    const long LargestSideFile = 16 << 20;

    static readonly EdgeFolder Names = new("");
    static readonly string[] Members = [Names.DatabasePath, Names.KeyPath, Names.SettingsPath, Names.PlantPath, Names.SealPath];
    static readonly string[] DatabaseSuffixes = ["-wal", "-shm", ""];

    /// <summary>The edge may be running. A damaged database is refused, so that a bad backup never passes for a good one.</summary>
    public static void Make(Site site, string zipPath, bool withKey = true)
    {
        if (Path.Exists(zipPath))
        {
            throw new RefusedException(zipPath, "it exists already, and a backup is never overwritten. Choose another name.");
        }

        site.Database.CheckEveryPage();
        InScratchFolder(Path.GetDirectoryName(Path.GetFullPath(zipPath))!, scratch =>
        {
            var (copy, draft) = (new EdgeFolder(scratch).DatabasePath, Path.Combine(scratch, "backup.zip"));
            site.Database.CopyTo(copy);
            using (var stream = CreateForOwner(draft))
            {
                using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
                {
                    zip.CreateEntryFromFile(copy, Names.DatabasePath, CompressionLevel.Fastest);
                    foreach (var name in SideFiles(site.Folder.Root).Where(name => withKey || name != Names.KeyPath))
                    {
                        zip.CreateEntryFromFile(Path.Combine(site.Folder.Root, name), name);
                    }
                }

                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, zipPath);
        });
    }

    /// <summary>The backup is checked before anything is touched. What it replaces is moved to a new folder inside, which is returned.</summary>
    /// <param name="replace">Whether a database that is in the folder may be set aside.</param>
    public static string? Restore(string zipPath, string path, TimeProvider clock, bool replace = false)
    {
        var folder = new EdgeFolder(path);
        OwnerOnly.CreateFolder(path);
        using var alone = InstanceLock.Take(folder);
        if (File.Exists(folder.DatabasePath) && !replace)
        {
            throw new RefusedException(
                folder.DatabasePath, "the folder has a database. Add --replace to set it aside and restore the backup in its place.");
        }

        var aside = Path.Combine(path, $"replaced-{clock.Now().ToUnixTimeSeconds()}-{Guid.NewGuid().ToString()[..4]}");
        InScratchFolder(path, scratch =>
        {
            Unpack(zipPath, scratch);
            var restored = new EdgeFolder(scratch);
            if (!File.Exists(restored.KeyPath))
            {
                var key = File.Exists(folder.KeyPath)
                    ? folder.KeyPath
                    : throw new RefusedException(zipPath, "neither the backup nor the folder has the edge's key.");
                File.Copy(key, restored.KeyPath);
            }

            NoteRestore(zipPath, scratch, clock);
            var names = SideFiles(scratch).Append(Names.DatabasePath).ToList();
            foreach (var name in DatabaseSuffixes.Select(suffix => Names.DatabasePath + suffix).Union(names)
                .Where(name => File.Exists(Path.Combine(path, name))))
            {
                Move(path, aside, name);
            }

            names.ForEach(name => Move(scratch, path, name));
        });
        return Directory.Exists(aside) ? aside : null;
    }

    static void NoteRestore(string zipPath, string scratch, TimeProvider clock)
    {
        try
        {
            using var site = Site.Open(scratch, clock);
            site.Database.CheckEveryPage();
            var upTo = site.Database.LastReadingAt()?.ToUtcText() ?? "none";
            site.Database.Write(() => site.Database.Log(clock.Now(), EventKinds.Restored, $"From a backup whose last reading is {upTo}."));
        }
        catch (RefusedException refusal)
        {
            var cause = refusal is DamagedStoreException ? "its database is damaged." : refusal.Faults[0].Message;
            throw new RefusedException(zipPath, $"the backup cannot be used, and nothing was changed: {cause}");
        }
    }

    static void Unpack(string zipPath, string scratch)
    {
        try
        {
            using var zip = ZipFile.OpenRead(File.Exists(zipPath) ? zipPath : throw new RefusedException(zipPath, "there is no such file."));
            if (zip.Entries.Count > 1000 || zip.GetEntry(Names.DatabasePath) is null || !zip.Entries.All(IsMember))
            {
                throw new RefusedException(zipPath, "this is not a backup that 'cogen-edge backup' made.");
            }

            Directory.CreateDirectory(Path.Combine(scratch, Profiles));
            foreach (var entry in zip.Entries)
            {
                using var source = entry.Open();
                using var target = CreateForOwner(Path.Combine(scratch, entry.FullName));
                var (buffer, check) = (new byte[1 << 16], new System.IO.Hashing.Crc32());
                for (int count; (count = source.Read(buffer)) > 0 && target.Position <= entry.Length;)
                {
                    check.Append(buffer.AsSpan(..count));
                    target.Write(buffer, 0, count);
                }

                target.Flush(flushToDisk: true);
                if (check.GetCurrentHashAsUInt32() != entry.Crc32)
                {
                    throw new InvalidDataException($"{entry.FullName} fails its checksum.");
                }
            }
        }
        catch (InvalidDataException error)
        {
            throw new RefusedException(zipPath, $"the backup is damaged, or is not a zip file: {error.Message}");
        }
    }

    static bool IsMember(ZipArchiveEntry entry) =>
        (entry.Length <= LargestSideFile || entry.FullName == Names.DatabasePath)
        && (Members.Contains(entry.FullName)
            || (entry.FullName.Split('/') is [Profiles, not ("" or "." or "..") and var name] && name.IndexOfAny(['\\', ':', '\0']) < 0));

    static IEnumerable<string> SideFiles(string root) => Members.Skip(1).Where(name => File.Exists(Path.Combine(root, name))).Concat(
        Directory.Exists(Path.Combine(root, Profiles))
            ? Directory.GetFiles(Path.Combine(root, Profiles)).Select(file => $"{Profiles}/{Path.GetFileName(file)}")
            : []);

    static void Move(string from, string to, string name)
    {
        OwnerOnly.CreateFolder(Path.GetDirectoryName(Path.Combine(to, name))!);
        File.Move(Path.Combine(from, name), Path.Combine(to, name));
    }

    static FileStream CreateForOwner(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(path, options);
    }

    static void InScratchFolder(string parent, Action<string> work)
    {
        var scratch = Path.Combine(parent, $".{Guid.NewGuid():N}.tmp");
        OwnerOnly.CreateFolder(scratch);
        try
        {
            work(scratch);
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }
}
