using Cogeneration.Documents.Seals;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Seals;

namespace Cogeneration.Edge.Status;

/// <summary>The seal whose configuration runs.</summary>
/// <param name="Software">The software that the body saw. A later version does not break the seal.</param>
/// <param name="AtCentral">What central has said of it.</param>
public sealed record SealStatus(
    string Hash, string Body, Instant ValidFrom, Instant ValidUntil, string Software, SealState State, DeliveryState? AtCentral)
{
    internal static SealStatus? Read(EdgeDatabase database, Instant now)
    {
        var seals = new InstalledSeals(database);
        if (seals.ToRun(now) is not { } term || seals.Read(term.Hash) is not { } seal)
        {
            return null;
        }

        var state = seals.Cover().InForceOf(term.Hash)?.Contains(now) == true ? SealState.InForce
            : seals.RevokedFrom(SealTerm.Of(seal)) <= now ? SealState.Revoked
            : now >= term.Validity.End ? SealState.Expired
            : now < term.Validity.Start ? SealState.NotYetValid
            : SealState.Refused;
        return new SealStatus(term.Hash, seal.Signer.Name, term.Validity.Start, term.Validity.End, seal.Content.Software, state,
            database.FindOutgoing(term.Hash)?.State);
    }
}

public enum SealState
{
    InForce,
    NotYetValid,
    Expired,
    Revoked,
    Refused,
}
