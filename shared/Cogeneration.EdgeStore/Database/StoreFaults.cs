using Cogeneration.Core.Faults;

namespace Cogeneration.EdgeStore.Database;

/// <summary>The database is gone or cannot be believed. It is left exactly as it is, and no new one is made in its place.</summary>
public class DamagedStoreException(string path, string cause) : RefusedException(
    path, $"the database is damaged: {cause} It has not been replaced. Keep the folder as evidence, and bring back a backup with 'cogen-edge restore'.");

/// <summary>A write failed for a cause that may pass, such as a full disk. Nothing of it was stored.</summary>
public sealed class StoreUnwritableException(string message, Exception cause) : IOException(message, cause);

/// <summary>Where a trial's hook is called, to throw a crash or a full disk.</summary>
public enum CommitPoint
{
    Before,
    After,
}
