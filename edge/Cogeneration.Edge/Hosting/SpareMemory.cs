namespace Cogeneration.Edge.Hosting;

/// <summary>
/// The edge works in bursts, on a small machine. Left alone, the collector keeps the memory of the largest burst for the next one,
/// so it is told to hand it back: at most once a minute, since polling stands still for the moment that it takes.
/// </summary>
sealed class SpareMemory(TimeProvider clock)
{
    long? releasedAt;

    public void Release()
    {
        if (releasedAt is not { } then || clock.GetElapsedTime(then) > TimeSpan.FromSeconds(50))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            releasedAt = clock.GetTimestamp();
        }
    }
}
