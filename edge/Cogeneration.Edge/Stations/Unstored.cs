using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Readings;

namespace Cogeneration.Edge.Stations;

/// <summary>Packed readings and log entries that wait for a commit. While the disk is full they pile up here, within bounds.</summary>
sealed class Unstored
{
    public const int MostBytes = 24 << 20;

    /// <summary>What a batch costs in memory besides its packed readings.</summary>
    const int BatchOverhead = 96;

    readonly Queue<Batch> batches = [];
    readonly List<Action<EdgeDatabase>> notes = [];
    long bytes;

    public bool Any => batches.Count + notes.Count > 0;

    /// <summary>How many readings were given up, the oldest first, for want of room.</summary>
    public long Lost { get; private set; }

    public void Add(Action<EdgeDatabase> note) => notes.Add(note);

    public void Add(Batch batch)
    {
        batches.Enqueue(batch);
        for (bytes += batch.Packed.Length + BatchOverhead; bytes > MostBytes;)
        {
            var oldest = batches.Dequeue();
            (bytes, Lost) = (bytes - oldest.Packed.Length - BatchOverhead, Lost + oldest.Count);
        }
    }

    /// <summary>One write. If it fails, everything stays for the next.</summary>
    public void Store(EdgeDatabase database, Action alongside)
    {
        database.Write(() =>
        {
            notes.ForEach(note => note(database));
            database.Append(batches);
            alongside();
        });
        notes.Clear();
        batches.Clear();
        bytes = 0;
    }
}
