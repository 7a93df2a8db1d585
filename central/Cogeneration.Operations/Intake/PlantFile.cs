using Cogeneration.Core.Calendar;

namespace Cogeneration.Operations.Intake;

public enum FileState
{
    Accepted,

    /// <summary>Its hours are faulty and are not used. It keeps its place in the sequence.</summary>
    Refused,

    /// <summary>It does not continue the sequence that central holds, and waits for someone to accept the edge that sent it.</summary>
    Held,
}

/// <summary>An hours file that its unit's edge truly signed.</summary>
/// <param name="EdgeId">The sequence that it belongs to; null while it is held.</param>
/// <param name="Month">Null in an interim file.</param>
/// <param name="ReliableHours">Those that had ended when it came, and in which the edge doubts no quantity.</param>
/// <param name="Receipt">The hash of its latest receipt.</param>
public sealed record PlantFile(
    long Id,
    string Hash,
    string Unit,
    string KeyId,
    long? EdgeId,
    long Sequence,
    string? Previous,
    MarketMonth? Month,
    FileState State,
    long HourCount,
    long ReliableHours,
    string Software,
    long LogSequence,
    string LogHash,
    Instant SignedAt,
    Instant ReceivedAt,
    string Receipt);
