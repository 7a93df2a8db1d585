using System.Runtime.InteropServices;

namespace Cogeneration.Edge.Hosting;

/// <summary>
/// The edge works in bursts, on a small machine. Left alone, the collector keeps the memory of the largest burst for the next one,
/// so it is told to hand it back: at most once a minute, since polling stands still for the moment that it takes.
/// </summary>
sealed class SpareMemory(TimeProvider clock)
{
    /// <summary>glibc keeps what the compiler, SQLite and OpenSSL have freed. Null with any other C library.</summary>
    static readonly MallocTrim? TrimNativeHeap = NativeLibrary.TryLoad("libc.so.6", out var library) && NativeLibrary.TryGetExport(library, "malloc_trim", out var function)
        ? Marshal.GetDelegateForFunctionPointer<MallocTrim>(function)
        : null;

    long? releasedAt;

    delegate int MallocTrim(nuint keep);

    public void Release()
    {
        if (releasedAt is not { } then || clock.GetElapsedTime(then) > TimeSpan.FromSeconds(50))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            TrimNativeHeap?.Invoke(0);
            releasedAt = clock.GetTimestamp();
        }
    }
}
