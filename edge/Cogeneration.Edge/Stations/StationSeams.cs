using System.Security.Cryptography;
using Cogeneration.EdgeStore.Database;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Edge.Stations;

/// <summary>What a trial may put in place of the real thing.</summary>
public sealed record StationSeams
{
    /// <summary>Makes the source for a configuration. By default the meters are read over Modbus.</summary>
    public Func<Plant, IMeterSource>? Meters { get; init; }

    /// <summary>Called around every commit. An <see cref="IOException"/> acts as a full disk, and any other exception as a crash.</summary>
    public Action<CommitPoint>? CommitHook { get; init; }

    /// <summary>The folder's key, to save reading it.</summary>
    public RSA? Key { get; init; }
}

/// <summary>A plant's meters, asked all at once.</summary>
public interface IMeterSource : IDisposable
{
    /// <summary>One reading of each point, good or failed, stamped by the edge's clock.</summary>
    IReadOnlyList<Reading> PollOnce();
}
