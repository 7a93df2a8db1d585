using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Evidence;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Inspect.Showing;

static class BundleSections
{
    public static IEnumerable<Section> Statement(StatementDocument document)
    {
        var statement = document.Statement;
        yield return new Section(
            $"Statement of unit {statement.Unit} for {statement.Month}",
            new Facts(
                ("Number", document.Number ?? "none: a draft"),
                ("Issued", document.IssuedAt?.ToAthensText()),
                ("Run", $"{document.Run}, {document.Kind.ToWord()}"),
                ("Producer", document.Producer?.Name),
                ("Scheme", statement.Scheme.ToWord()),
                ("Rules", statement.RulesVersion),
                ("Net for the month", Say.Euros(statement.NetEur)),
                ("Issued before", document.AlreadyIssuedEur is { } issued ? Say.Euros(issued) : null),
                ("Carried forward", document.CarriedForward ? Say.Euros(document.DifferenceEur) : null),
                ("On this statement", Say.Euros(document.TotalEur))));
        var details = Amounts("Amounts", statement).Concat(
        [
            Listed("Corrections of earlier months", ["Month", "Run", ">Before, EUR", ">Corrected, EUR", ">Difference, EUR"], document.Corrections, correction =>
                [$"{correction.Month}", correction.Run, Say.Number(correction.PreviousEur, 2), Say.Number(correction.CorrectedEur, 2), Say.Number(correction.DifferenceEur, 2)]),
            Listed("Substitutes", ["Hour", "Quantity", ">Signed kWh", ">Settled kWh", "Method and reason"], document.Substitutes, mark =>
            [
                mark.Start.ToAthensText(), mark.Quantity, mark.OriginalKwh is { } kwh ? Say.Number(kwh, 3) : "none", Say.Number(mark.Kwh, 3),
                $"{mark.Method.ToWord()}, proposed by {mark.ProposedBy} and approved by {mark.ApprovedBy}: {mark.Reason}",
            ]),
            Listed("Hours that earned no tariff", ["From", ">Hours", "Verdict", "Why"], document.Unpaid, stretch =>
                [stretch.Start.ToAthensText(), $"{stretch.Hours}", stretch.Verdict.ToWord(), stretch.Why.English]),
        ]);
        foreach (var section in details.OfType<Section>())
        {
            yield return section;
        }
    }

    public static IEnumerable<Section> Amounts(string title, Statement statement) =>
    [
        new Section(
            title,
            new Facts(
            [
                .. statement.Figures.Select(figure => (figure.Label.English, (string?)$"{Say.Number(figure.Value, figure.Value.Scale)} {figure.Unit}".TrimEnd())),
                ("Verdict", statement.Verdict?.ToWord() ?? string.Join(", ", statement.Verdicts.Select(count => $"{Say.Count(count.Hours, "hour")} {count.Verdict.ToWord()}"))),
            ]),
            new Grid(
                ["Line", "Code", ">EUR"],
                [
                    .. statement.Lines.Select(line => new[] { line.Label.English, line.Reference, Say.Number(line.Kind == LineKind.Subtotal ? line.Eur : line.SignedEur, 2) }),
                    ["Net amount", null, Say.Number(statement.NetEur, 2)],
                ])),
    ];

    public static IEnumerable<Section> Terms(RunEvidence run) => [new Section("Terms, as central states them", new Verbatim(TermsFile.Write(run.Inputs.Terms)))];

    static Section? Listed<T>(string title, string[] headings, IReadOnlyList<T> items, Func<T, string?[]> row) =>
        items.Count == 0 ? null : new Section(title, new Grid(headings, [.. items.Select(row)]));
}
