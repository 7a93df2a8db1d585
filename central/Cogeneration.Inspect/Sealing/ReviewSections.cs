using Cogeneration.Core.Calendar;
using Cogeneration.Inspect.Showing;

namespace Cogeneration.Inspect.Sealing;

static class ReviewSections
{
    public static IEnumerable<Section> Describe(this Review review)
    {
        var (request, previous) = (review.Request, review.Previous);
        yield return new Section(
            $"Seal request of unit {request.Content.Unit}",
            new Facts(
                ("Made", request.Content.SignedAt.ToAthensText()),
                ("Edge key", request.Signer.KeyId),
                ("Software", request.Content.Software),
                ("Previous seal", previous?.Hash ?? "none: this is the first")));
        if (previous is not null)
        {
            yield return new Section(
                "Previous seal",
                new Facts(
                    ("Body", previous.Signer.ToString()),
                    ("Valid", Say.Span(previous.Content.Validity)),
                    ("Physical seals", string.Join(", ", previous.Content.PhysicalSeals))));
            yield return Difference(review);
        }

        if (review.Changes is null)
        {
            yield return new Section("Configuration", new Verbatim(request.Content.Configuration));
        }

        yield return SealedPlant.Formulas(review.Plant);
        yield return SerialMatch.Describe(review.Meters);
    }

    static Section Difference(Review review)
    {
        var (asked, before) = (review.Request.Content, review.Previous!.Content);
        var serials = before.Serials.ToLookup(serial => serial.Meter, serial => serial.Serial);
        List<SettingChange> around =
        [
            new("edge key", Say.Short(before.EdgeKeyId), Say.Short(review.Request.Signer.KeyId)),
            new("software", before.Software, asked.Software),
            .. review.Meters.Select(meter => new SettingChange($"serial read from {meter.Meter}", serials[meter.Meter].FirstOrDefault(), meter.Read)),
        ];
        var rows = around.Where(change => change.Before != change.After).Concat(review.Changes ?? []).Select(change => new[]
        {
            change.Before is null ? "added" : change.After is null ? "removed" : "changed", change.Setting, change.Before, change.After,
        });
        var summary = review.Changes switch
        {
            null => "The configurations cannot be compared.",
            [] => "No setting of the configuration differs.",
            var changes => $"The configuration differs in {Say.Count(changes.Count, "setting")}.",
        };
        return new Section("Difference from the previous seal", new Paragraph(summary), new Grid(["", "What", "Sealed", "Requested"], [.. rows]));
    }
}
