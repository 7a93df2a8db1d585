using Cogeneration.Core.Faults;
using Cogeneration.EdgeStore;

namespace Cogeneration.Edge.Setup;

/// <summary>Only one process polls and closes hours in a folder. The system lets go of the lock however that process ends.</summary>
static class InstanceLock
{
    public static IDisposable Take(EdgeFolder folder)
    {
        // Asking whether the edge runs holds the lock for a moment, and must not keep it from starting.
        for (var attempt = 0; attempt < 10; attempt++, Thread.Sleep(30))
        {
            if (TryTake(folder) is { } held)
            {
                return held;
            }
        }

        throw new RefusedException(folder.Root, "an edge is running in this folder. Stop it first.");
    }

    public static IDisposable? TryTake(EdgeFolder folder) => TryOpen(folder, FileMode.OpenOrCreate, FileShare.None);

    public static bool IsHeld(EdgeFolder folder)
    {
        if (!File.Exists(folder.LockPath))
        {
            return false;
        }

        using var probe = TryOpen(folder, FileMode.Open, FileShare.Read);
        return probe is null;
    }

    static FileStream? TryOpen(EdgeFolder folder, FileMode mode, FileShare share)
    {
        try
        {
            return new FileStream(folder.LockPath, mode, FileAccess.Read, share);
        }
        catch (IOException) when (File.Exists(folder.LockPath))
        {
            return null;
        }
    }
}
