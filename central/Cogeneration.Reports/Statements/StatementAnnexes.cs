using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Reports.Statements;

/// <summary>What follows the amounts: why they changed, what was substituted, what was not paid, and from which files.</summary>
sealed class StatementAnnexes(StatementDocument document, Language language)
{
    public Block Causes()
    {
        BlockRow Row(Correction change) => new(
        [
            language.Month(change.Month), change.Run, language.Number(change.PreviousEur, 2), language.Number(change.CorrectedEur, 2),
            string.Join("; ", change.Causes.Select(cause => cause.In(language))),
        ]);
        Correction[] own = document.AlreadyIssuedEur is { } issued
            ? [new(document.Statement.Month, document.Kind, document.Run ?? "", issued, document.Statement.NetEur, document.Causes)]
            : [];
        return Annex(
            T("Months settled again", "Επαναληπτικές εκκαθαρίσεις"),
            [new(T("Month", "Μήνας"), 16), new(T("Run", "Εκτέλεση"), 10), new(T("Before, €", "Πριν, €"), 14, true), new(T("Now, €", "Τώρα, €"), 14, true),
                new(T("What changed", "Τι άλλαξε"), 46)],
            own.Concat(document.Corrections).Select(Row));
    }

    public Block Substitutes() => Annex(
        T("Substitute values", "Τιμές υποκατάστασης"),
        [new(T("Hour", "Ώρα"), 21), new(T("Quantity", "Μέγεθος"), 12), new(T("Signed, kWh", "Αρχική, kWh"), 13, true), new(
            T("Used, kWh", "Νέα, kWh"), 13, true),
            new(T("Method and reason", "Μέθοδος και αιτία"), 26), new(T("Proposed / approved", "Πρόταση / έγκριση"), 15)],
        document.Substitutes.Select(mark => new BlockRow(
        [
            language.Time(mark.Start), Names.OfQuantity(mark.Quantity).In(language), Optional(mark.OriginalKwh, 3), language.Number(mark.Kwh, 3),
            $"{mark.Method.Name().In(language)}: {mark.Reason}", $"{mark.ProposedBy} / {mark.ApprovedBy}",
        ])));

    public Block Unpaid()
    {
        BlockRow Row(string from, int hours, string why, decimal? mwh, decimal? eur, bool total = false) =>
            new([from, language.Number(hours, 0), why, Optional(mwh, 3), Optional(eur, 2)], total);
        decimal? Sum(Func<UnpaidStretch, decimal?> figure) => document.Unpaid.Aggregate((decimal?)0, (sum, stretch) => sum + figure(stretch));
        var rows = document.Unpaid.Select(stretch => Row(
            language.Time(stretch.Start), stretch.Hours, $"{stretch.Verdict.Name().In(language)} – {stretch.Why.In(language)}", stretch.EstimatedMwh,
            stretch.EstimatedEur));
        var total = Row(
            T("Total", "Σύνολο"), document.Unpaid.Sum(stretch => stretch.Hours), "", Sum(s => s.EstimatedMwh), Sum(s => s.EstimatedEur), total: true);
        return Annex(
            T("Hours not paid", "Ώρες χωρίς αποζημίωση"),
            [new(T("From", "Από"), 20), new(T("Hours", "Ώρες"), 6, true), new(T("Why", "Αιτία"), 53), new("MWh", 10, true), new("€", 11, true)],
            document.Unpaid.Count > 1 ? rows.Append(total) : rows) with
        {
            Note = T(
                "MWh and € estimate what these hours would have added at the month's CHP share, within any cap. They are part of no amount.",
                "Οι MWh και τα € εκτιμούν τι θα πρόσθεταν οι ώρες αυτές με το ποσοστό ΣΗΘΥΑ του μήνα, εντός τυχόν άνω ορίου. Δεν αποτελούν μέρος κανενός ποσού."),
        };
    }

    public Block Sources() => Annex(
        T("Source files", "Αρχεία προέλευσης"),
        [new(T("File", "Αρχείο"), 40), new("SHA-256", 60)],
        document.Sources.Select(source => new BlockRow([source.Name, source.Sha256])));

    static Block Annex(string title, BlockColumn[] columns, IEnumerable<BlockRow> rows) => new(title, columns, [.. rows]) { IsAnnex = true };

    string Optional(decimal? value, int decimals) => value is { } known ? language.Number(known, decimals) : "–";

    string T(string english, string greek) => new Phrase(english, greek).In(language);
}
