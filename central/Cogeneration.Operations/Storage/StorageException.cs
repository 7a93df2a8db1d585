using System.Data.Common;

namespace Cogeneration.Operations.Storage;

/// <summary>The database is absent, damaged, full, out of reach or of a newer version. This is never a verdict on the input being stored.</summary>
public sealed class StorageException(string message, Exception? cause = null) : DbException(message, cause)
{
    internal const string Advice = "Nothing was replaced. Keep what is there, and restore the latest backup into a new folder with 'cogen-central restore'.";
}
