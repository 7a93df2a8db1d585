using Cogeneration.EdgeStore.Database;
using Cogeneration.Polling;

namespace Cogeneration.Edge.Status;

/// <summary>What only the running edge knows. It is stored with every commit, for <c>status</c> to read.</summary>
/// <param name="Readings">Since the edge started, or last took up a seal.</param>
/// <param name="Dropped">Readings that had no believable time, or found no room.</param>
public sealed record Heartbeat(
    Instant At, IReadOnlyList<MeterState> Meters, long Readings, long Dropped, string? ClockFault, string? DiskFault, string? Link)
{
    internal const string FactName = "heartbeat";

    internal static Heartbeat? Of(EdgeDatabase database) => database.Fact<Heartbeat>(FactName);
}
