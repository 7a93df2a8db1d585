using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Evidence;
using Cogeneration.Inspect.Verifying;

namespace Cogeneration.Inspect.Showing;

/// <summary>What each kind of signed document says.</summary>
static class DocumentSections
{
    /// <param name="inFull">With every hour and value, and a seal's whole configuration.</param>
    public static IEnumerable<Section> Of(Paper paper, bool inFull)
    {
        Section Head(string title, params IEnumerable<(string, string?)> facts) => new(
            title,
            new Facts([("Hash", paper.Envelope.Hash), ("Signer", paper.Envelope.Signer.ToString()), ("Signed", paper.SignedAt.ToAthensText()), .. facts]));
        IEnumerable<Section> Whole(string configuration) => inFull ? [new Section("Configuration", new Verbatim(configuration))] : [];
        var key = ("Edge key", paper.Envelope.Signer.KeyId);

        return paper.Signed switch
        {
            Signed<HoursFile> { Content: var file } =>
            [
                Head(
                    file.Month is { } month ? $"Monthly file of unit {file.Unit}, {month}" : $"Interim file of unit {file.Unit}",
                    key,
                    ("Sequence", $"{file.Sequence}"),
                    ("Previous file", file.Previous),
                    ("Software", file.Software),
                    ("Seals named", file.Seals.Count == 0 ? "none" : string.Join(", ", file.Seals)),
                    ("Log head", $"entry {file.LogHead.Sequence}, {file.LogHead.Hash}"),
                    ("Hours", Extent([.. file.Hours.Select(hour => hour.Start)]))),
                .. HourSections.Summary(file.Hours),
                .. HourSections.Events(file.Events, inFull),
                .. inFull && file.Hours.Count > 0 ? [HourSections.Every(file.Hours)] : Array.Empty<Section>(),
            ],
            Signed<Seal> seal => [.. SealSections.Outline(seal), .. Whole(seal.Content.Configuration)],
            Signed<SealRequest> { Content: var request } =>
            [
                Head($"Seal request of unit {request.Unit}", key, ("Software", request.Software), ("Previous seal", request.PreviousSeal is null ? "none" : "enclosed")),
                .. SealSections.OfPlant(request.Configuration, request.Serials),
                .. Whole(request.Configuration),
            ],
            Signed<Receipt> { Content: var receipt } =>
            [
                Head(
                    $"Receipt: {(receipt.Accepted ? "accepted" : "refused")}",
                    [("Unit", receipt.Unit), ("Document", receipt.Document), ("Sequence", receipt.Sequence is { } number ? $"{number}" : null),
                        .. Labelled("Fault", receipt.Faults), .. Labelled("Note", receipt.Notes)]),
            ],
            Signed<Revocation> { Content: var notice } =>
            [
                Head($"Revocation of a {notice.Kind.ToWord()} of unit {notice.Unit}", ("Subject", notice.Subject), ("From", notice.From.ToAthensText()), ("Reason", notice.Reason)),
            ],
            Signed<HeatingValues> { Content: var message } =>
            [
                Head(
                    $"Heating values for unit {message.Unit}",
                    ("Series", message.Series),
                    ("Version", $"{message.Version}"),
                    ("Hours", Extent([.. message.Values.Select(value => value.Start)])),
                    ("Values", $"{message.Values.Min(value => value.Value).Plain()} to {message.Values.Max(value => value.Value).Plain()}")),
                .. inFull ? [EveryValue(message)] : Array.Empty<Section>(),
            ],
            Signed<EnrolmentRequest> { Content: var request } => [Head($"Enrolment request of unit {request.Unit}", key, ("Software", request.Software))],
            Signed<RenewalRequest> { Content: var request } => [Head($"Renewal request of unit {request.Unit}", key)],
            Signed<EnrolmentAnswer> { Content: var answer } =>
            [
                Head($"Enrolment answer for unit {answer.Unit}", ("Request", answer.Request), ("Broker", answer.Broker)),
                new Section("The unit's certificate", Say.Of(answer.Certificate)),
                new Section("Central's authority", Say.Of(answer.Authority)),
            ],
            Signed<Manifest> { Content: var manifest } =>
            [
                Head($"Manifest of an evidence bundle of unit {manifest.Unit}", ("Software", manifest.Software)),
                new Section("Runs", new Grid(["Run", "Month", "Made", "Plant file", "Follows"], [.. manifest.Runs.Select(RunRow)])),
                new Section("Members", new Grid(["Member", "SHA-256"], [.. manifest.Members.Select(member => new[] { member.Name, member.Sha256 })])),
            ],
            _ => [Head(paper.Kind)],
        };
    }

    public static Section List(Papers papers) => new(
        "Signed documents",
        new Grid(
            ["Document", "Signer", "Signed", "Hash"],
            [.. papers.All.Select(paper => new[] { paper.Envelope.Name, paper.Envelope.Signer.Name, paper.SignedAt.ToAthensText(), Say.Short(paper.Envelope.Hash) })]));

    public static string Revoked(Revocation notice) => $"central revoked it from {notice.From.ToAthensText()}: {notice.Reason}";

    static string?[] RunRow(RunLinks run) => [run.Id, $"{run.Month}", run.At.ToAthensText(), Say.Short(run.File), run.Previous];

    static Section EveryValue(HeatingValues message) =>
        new("Values", new Grid(["Start", ">Value"], [.. message.Values.Select(value => new[] { value.Start.ToAthensText(), value.Value.Plain() })]));

    static IEnumerable<(string, string?)> Labelled(string label, IEnumerable<Fault> faults) => faults.Select(fault => (label, (string?)fault.ToString()));

    static string Extent(IReadOnlyList<Instant> starts) => starts.Count == 0 ? "none" : $"{starts.Count}, {Say.Span(new Interval(starts.Min(), starts.Max() + Instants.Hour))}";
}
