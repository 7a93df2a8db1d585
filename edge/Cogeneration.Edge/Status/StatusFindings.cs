using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;

namespace Cogeneration.Edge.Status;

/// <summary>What in a status needs attention, and what to do about it. Null stands for a check that found nothing.</summary>
static class StatusFindings
{
    const long LittleRoom = 200 << 20;
    const long NoRoom = 1 << 20;

    static readonly Duration Notice = Duration.FromDays(30);

    public static IEnumerable<string?> Faults(EdgeStatus status)
    {
        var beat = status.Running ? status.Heartbeat : null;
        yield return status.Running ? null : "The edge is not running.";
        yield return beat?.DiskFault is not null || status.FreeBytes < NoRoom
            ? "The disk is full or cannot be written. Polling goes on, and the readings wait in memory: make room, and do not restart the edge."
            : null;
        yield return beat?.ClockFault is { } fault ? $"Readings are not kept: {fault}" : null;
        yield return beat is { Meters.Count: > 0 } && beat.Meters.All(meter => meter.Fault is not null) ? "Every meter has a fault." : null;
        yield return beat is { ClockFault: null } && status.Now - beat.At > Duration.FromHours(1) + status.Poll
            ? $"Nothing has been stored since {beat.At.ToAthensText()}."
            : null;
    }

    public static IEnumerable<string?> Warnings(EdgeStatus status)
    {
        var (now, seal) = (status.Now, status.Seal);
        foreach (var meter in status.Running ? status.Heartbeat?.Meters ?? [] : [])
        {
            yield return meter.Fault is null ? null : $"Meter {meter.Name}: {meter.Fault}";
            yield return meter.Warning is null ? null : $"Meter {meter.Name}: {meter.Warning}";
        }

        yield return seal is null ? "There is no seal, so hours are marked unsealed. Begin with 'cogen-edge seal request'."
            : seal.State != SealState.InForce ? $"The seal is {seal.State.ToWord().Replace('-', ' ')}, so hours are marked unsealed."
            : seal.ValidUntil - now < Notice ? $"The seal expires at {seal.ValidUntil.ToAthensText()}. Ask the certification body for a new one."
            : null;
        yield return status.Pending is null
            ? null
            : $"Pending: {status.Pending} It takes effect {(seal is null ? "at the next start" : "only with a new seal")}.";
        yield return status.CertificateUntil is not { } until
            ? "The edge is not enrolled, so it makes no files. Install central's answer with 'cogen-edge enrol'."
            : until <= now ? "The certificate has expired, so hours wait for their files. Run 'cogen-edge enrol --request FILE' and send that to central."
            : until - now < Notice ? $"The certificate expires at {until.ToAthensText()}, and central has not yet renewed it."
            : null;
        yield return status.Refused == 0
            ? null
            : $"Central refused {status.Refused} documents. The first is {status.FirstRefusal} When that is mended, run 'cogen-edge resend'.";
        yield return now - status.WaitingSince > Duration.FromDays(1)
            ? $"Documents have waited for a receipt since {status.WaitingSince!.Value.ToAthensText()}."
            : null;
        yield return status.ClockIsOff ? "The clock differs from central's by more than the sealed limit, so hours are marked. Set it." : null;
        yield return status.FreeBytes is >= NoRoom and < LittleRoom ? "The disk is nearly full." : null;
        yield return status.KeyIsExposed ? "Others than its owner can read edge.key. Run 'chmod 600' on it." : null;
    }
}
