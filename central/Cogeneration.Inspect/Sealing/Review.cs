using Cogeneration.Core.Faults;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Inspect.Verifying;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Inspect.Sealing;

/// <summary>Annex I.1.3: what an inspector must weigh before sealing a request.</summary>
/// <param name="Changes">Null where there is no earlier configuration to compare with.</param>
/// <param name="Objections">These stand in the way of a seal, unless the inspector records why they need not.</param>
sealed record Review(
    Signed<SealRequest> Request,
    Plant Plant,
    Signed<Seal>? Previous,
    IReadOnlyList<SettingChange>? Changes,
    IReadOnlyList<SerialMatch> Meters,
    IReadOnlyList<Fault> Objections,
    IReadOnlyList<string> Warnings)
{
    static readonly Duration Fresh = Duration.FromDays(7);

    /// <summary>Refuses a request that no reason could make sealable.</summary>
    /// <param name="ownCopy">The previous seal from the inspector's own records, which is believed before the one that the edge encloses.</param>
    public static Review Of(Signed<SealRequest> request, Signed<Seal>? ownCopy, Trust? trust, Instant now)
    {
        var (asked, name) = (request.Content, request.Envelope.Name);
        var enclosed = asked.PreviousSeal is null ? null : SignedDocument.Read<Seal>(asked.PreviousSeal, $"{name}, previous seal");
        var previous = ownCopy ?? enclosed;
        if (request.Signer.Name != asked.Unit)
        {
            throw new RefusedException(name, $"the request is for unit {asked.Unit}, and was signed by another unit, {request.Signer}.");
        }

        if (previous is not null && previous.Content.Unit != asked.Unit)
        {
            throw new RefusedException(previous.Envelope.Name, $"this seal is for unit {previous.Content.Unit}, and the request is for unit {asked.Unit}.");
        }

        var plant = SealedPlant.Read(asked.Configuration, asked.Unit, name);
        var before = previous is null ? null : new FaultList().Gather(() => PlantFile.Parse(previous.Content.Configuration));
        var meters = SerialMatch.Of(plant, asked.Serials);
        var enrolled = request.Signer.X509.Subject != request.Signer.X509.Issuer;
        (bool Holds, string Where, string Message)[] doubts =
        [
            (PlantYaml.Write(plant) != asked.Configuration, "configuration",
                "it is not written out in full, as cogen-edge writes it, so its text may not show all that the edge would run. Use the same release on both sides."),
            (ownCopy is not null && enclosed is not null && ownCopy.Hash != enclosed.Hash, "previous seal",
                "the edge holds another seal than your copy. The difference is shown against yours."),
        ];
        (bool Holds, string Message)[] cautions =
        [
            (!enrolled, "central has not enrolled this edge yet. Compare its key with the one that the edge itself shows."),
            (enrolled && trust is null, "the edge's certificate was not checked. Give --trust, or compare its key with the one that the edge itself shows."),
            (enclosed is not null && ownCopy is null && trust is null, "the previous seal came with the request, and nothing confirms it. Give --trust or --previous."),
            (previous is not null && previous.Content.EdgeKeyId != request.Signer.KeyId, "the previous seal is for another edge's key: the edge was replaced."),
            (previous is not null && before is null, "the previous seal's configuration cannot be read, so no difference is shown."),
            (now - asked.SignedAt > Fresh, $"the request is {(now - asked.SignedAt).Days} days old, and so are its serial numbers."),
        ];
        List<Fault> objections =
        [
            .. meters.Where(meter => meter.Objection is not null).Select(meter => new Fault($"meter {meter.Meter}", meter.Objection!)),
            .. doubts.Where(doubt => doubt.Holds).Select(doubt => new Fault(doubt.Where, doubt.Message)),
            .. enrolled ? trust?.Doubts(request) ?? [] : [],
            .. previous is null ? [] : trust?.Doubts(previous) ?? [],
        ];
        List<string> warnings = [.. cautions.Where(caution => caution.Holds).Select(caution => caution.Message), .. PlantWarnings.Of(plant)];
        return new Review(request, plant, previous, before is null ? null : SettingChange.Between(before, plant), meters, objections, warnings);
    }
}
