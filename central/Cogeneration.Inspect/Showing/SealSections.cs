using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Inspect.Sealing;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Inspect.Showing;

static class SealSections
{
    public static Section Summary(Signed<Seal> signed)
    {
        var seal = signed.Content;
        var facts = new Facts(
            ("Hash", signed.Hash),
            ("Body", signed.Signer.ToString()),
            ("Inspector", seal.Inspector),
            ("Signed", seal.SignedAt.ToAthensText()),
            ("Valid", Say.Span(seal.Validity)),
            ("Physical seals", string.Join(", ", seal.PhysicalSeals)),
            ("Edge key", seal.EdgeKeyId),
            ("Software", seal.Software),
            ("Replaces", seal.Previous));
        return new Section($"Seal of unit {seal.Unit}", seal.Remarks is null ? [facts] : [facts, new Paragraph("Remarks:"), new Verbatim(seal.Remarks)]);
    }

    /// <summary>The summary, the meters and the formulas, without the rest of the configuration.</summary>
    public static IEnumerable<Section> Outline(Signed<Seal> seal) => [Summary(seal), .. OfPlant(seal.Content.Configuration, seal.Content.Serials)];

    /// <summary>Nothing where the configuration cannot be read, which verification reports.</summary>
    public static IEnumerable<Section> OfPlant(string configuration, IReadOnlyList<MeterSerial> serials) =>
        new FaultList().Gather(() => PlantFile.Parse(configuration)) is { } plant
            ? [SerialMatch.Describe(SerialMatch.Of(plant, serials)), SealedPlant.Formulas(plant)]
            : [];
}
