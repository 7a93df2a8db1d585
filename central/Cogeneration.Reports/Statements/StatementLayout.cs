using Cogeneration.Settlement.Schemes;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Reports.Statements;

/// <summary>What a statement says, and in which order. It knows no scheme: lines and figures bring their own labels.</summary>
sealed class StatementLayout(StatementDocument document, Language language)
{
    readonly Statement statement = document.Statement;

    public string Title => T("Settlement statement", "Ενημερωτικό Σημείωμα");

    public string Subtitle => BlockRow.Plain($"{statement.Unit} · {language.Month(statement.Month)} · {document.Kind.Name().In(language)}");

    public string Number =>
        BlockRow.Plain(document.Number is { } number ? $"{T("No.", "Αρ.")} {number}" : T("Draft, not issued", "Σχέδιο, δεν έχει εκδοθεί"));

    public IEnumerable<Block> Blocks()
    {
        var annexes = new StatementAnnexes(document, language);
        Block[] blocks = [Particulars(), Amounts(), Quantities(), annexes.Causes(), annexes.Substitutes(), annexes.Unpaid(), annexes.Sources()];
        return blocks.Where(block => block.Rows.Count > 0);
    }

    Block Particulars() => Block.Facts(
        "",
        (T("Issued by", "Εκδότης"), Party(document.Issuer)),
        (T("Producer", "Παραγωγός"), Party(document.Producer)),
        ("IBAN", document.Producer?.Iban),
        (T("Unit", "Μονάδα"), document.UnitName is { } name ? $"{name} ({statement.Unit})" : statement.Unit),
        (T("Scheme", "Καθεστώς"), SchemeRules.Of(statement.Scheme).Title.In(language)),
        (T("Period, Athens time", "Περίοδος, ώρα Ελλάδας"), $"{language.Time(statement.Month.Start)} – {language.Time(statement.Month.End)}"),
        (T("Issued at", "Ημερομηνία έκδοσης"), document.IssuedAt is { } issued ? language.Time(issued) : null),
        (T("Objections until", "Ενστάσεις έως"), document.ObjectionsUntil is { } last ? language.Date(last) : null),
        (T("Run", "Εκτέλεση"), document.Run),
        (T("Rules", "Κανόνες"), statement.RulesVersion));

    Block Amounts()
    {
        BlockRow Sum(string label, decimal eur, bool total = true, string reference = "") =>
            new([label, reference, "", "", language.Number(eur, 2)], total);
        var rows = statement.Lines.Select(line => new BlockRow(
            [
                line.Label.In(language),
                language.Reference(line.Reference),
                line.Mwh is { } mwh ? language.Number(mwh, 3) : "",
                line.EurPerMwh is { } price ? language.Price(price) : "",
                language.Number(line.Kind == LineKind.Subtotal ? line.Eur : line.SignedEur, 2),
            ],
            line.Kind == LineKind.Subtotal)).ToList();
        rows.Add(Sum(T("Net amount of the month", "Καθαρό ποσό του μήνα"), statement.NetEur));
        if (document.AlreadyIssuedEur is { } issued)
        {
            rows.Add(Sum(T("Already issued for this month", "Έχει ήδη εκδοθεί για τον μήνα"), -issued, total: false));
            rows.Add(Sum(T("Difference", "Διαφορά"), document.DifferenceEur));
        }

        if (document.CarriedForward)
        {
            rows.Add(Sum(
                T("Carried to another month's statement", "Μεταφέρεται σε σημείωμα άλλου μήνα"), -document.DifferenceEur, total: false, "I.2.1.5"));
        }

        rows.AddRange(document.Corrections.Select(correction =>
            Sum($"{correction.Kind.Name().In(language)}, {language.Month(correction.Month)}", correction.DifferenceEur, total: false, "I.2.1.5")));
        if (document.CarriedForward || document.Corrections.Count > 0)
        {
            rows.Add(Sum(T("Total of this statement", "Σύνολο σημειώματος"), document.TotalEur));
        }

        BlockColumn[] columns =
            [new(T("Item", "Περιγραφή"), 42), new(T("Code", "Κώδικας"), 14), new("MWh", 14, true), new("€/MWh", 12, true), new("€", 18, true)];
        return new Block(T("Amounts", "Χρεώσεις και πιστώσεις"), columns, rows) { Note = Outcome() };
    }

    string Outcome()
    {
        var amount = $"{language.Number(Math.Abs(document.TotalEur), 2)} €";
        var outcome = document.TotalEur switch
        {
            > 0 => T($"Credit to the producer: {amount}.", $"Πίστωση προς τον παραγωγό: {amount}."),
            < 0 => T($"Charge to the producer: {amount}.", $"Χρέωση του παραγωγού: {amount}."),
            _ => T("Nothing is payable on this statement.", "Δεν προκύπτει ποσό προς καταβολή."),
        };
        var count = document.Substitutes.Count;
        return outcome + T(" Taxes are not included.", " Δεν περιλαμβάνονται φόροι.")
            + (count == 0 ? "" : T($" Substitute values used: {count}, listed below.", $" Τιμές υποκατάστασης: {count}, όπως αναφέρονται παρακάτω."));
    }

    Block Quantities()
    {
        BlockRow Hours(string label, int hours) => new([label, language.Number(hours, 0), T("hours", "ώρες")]);
        List<BlockRow> rows =
        [
            .. statement.Figures.Select(
                figure => new BlockRow([figure.Label.In(language), language.Number(figure.Value, figure.Value.Scale), figure.Unit])),
            Hours(T("The month", "Ο μήνας"), statement.Month.HourCount),
            .. statement.Verdicts.Select(count => Hours($"– {count.Verdict.Name().In(language)}", count.Hours)),
        ];
        return new Block(T("Quantities", "Ποσότητες"), [new("", 56), new("", 14, true), new("", 30)], rows)
        {
            Note = statement.Verdict is { } verdict ? $"{T("Verdict of the month", "Χαρακτηρισμός του μήνα")}: {verdict.Name().In(language)}." : null,
        };
    }

    string? Party(Party? party) => party is null ? null : string.Join(", ", new[]
    {
        party.Name,
        party.Address,
        party.TaxNumber is null ? null : $"{T("tax number", "ΑΦΜ")} {party.TaxNumber}",
        party.Eic is null ? null : $"EIC {party.Eic}",
    }.Where(part => !string.IsNullOrEmpty(part)));

    string T(string english, string greek) => new Phrase(english, greek).In(language);
}
