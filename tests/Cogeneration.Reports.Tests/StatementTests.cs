using System.Text.RegularExpressions;
using Cogeneration.Settlement.Statements;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Reports.Tests;

public partial class StatementTests
{
    [Theory]
    [InlineData(Language.English, "Settlement statement", "Corrective settlement, January 2024 I.2.1.5 -1,234.56", "Substitute values used: 1")]
    [InlineData(Language.Greek, "Ενημερωτικό Σημείωμα", "Διορθωτική εκκαθάριση, Ιανουάριος 2024 I.2.1.5 -1.234,56", "Τιμές υποκατάστασης: 1")]
    public async Task The_pdf_reads_back_with_its_amounts_and_its_names_as_typed(Language language, string title, string correction, string substitutes)
    {
        using var temp = new TempFolder();
        var path = temp.Write("statement.pdf", StatementPdf.Render(Samples.Issued, language));

        var text = Spaces().Replace((await ChildProcess.Run(Peer.Program("pdftotext", "poppler-utils"), "-layout", path, "-")).Out, " ");
        var fonts = (await ChildProcess.Run(Peer.Program("pdffonts", "poppler-utils"), path)).Out.TrimEnd().Split('\n').Skip(2).ToList();

        string[] expected =
        [
            title, correction, substitutes, "2024-000042", "=1+1 <b>Παράδειγμα Ενεργειακή Α.Ε.</b>", Samples.Issued.Sources[0].Sha256,
            language.Number(Samples.Dispatchable.Statement.NetEur - 1234.56m, 2), .. Samples.Issued.Unpaid.Select(stretch => language.Time(stretch.Start)),
        ];
        Assert.All(expected, part => Assert.Contains(part, text));
        Assert.Equal(2, fonts.Count);
        Assert.All(fonts, font => Assert.Matches("Open.*Sans.* yes +yes +yes", font));
    }

    [Fact]
    public async Task Text_longer_than_a_page_is_kept_whole()
    {
        using var temp = new TempFolder();
        var document = Samples.Issued with { Substitutes = [Samples.Substitute with { Reason = new string('Ж', 4000) }] };

        var outcome = await ChildProcess.Run(
            Peer.Program("pdftotext", "poppler-utils"), temp.Write("long.pdf", StatementPdf.Render(document, Language.English)), "-");

        Assert.Equal(4000, outcome.Out.Count(letter => letter == 'Ж'));
    }

    [Fact]
    public void A_reason_cannot_move_a_terminals_cursor() => Assert.Contains("<b>meter</b> restarted  [2J", StatementText.Write(Samples.Issued));

    [Theory]
    [InlineData(false, 105.70, "Credit to the producer: 105.70 €")]
    [InlineData(true, 0, "Nothing is payable")]
    public void A_month_settled_again_pays_its_difference_here_or_carries_it_forward(bool carried, decimal total, string outcome)
    {
        var document = StatementDocument.Of(Samples.Premium, RunKind.Corrective) with { AlreadyIssuedEur = 110_000, CarriedForward = carried, Causes = [new("injection", "έγχυση")] };

        var text = Spaces().Replace(StatementText.Write(document), " ");

        Assert.Equal(total, document.TotalEur);
        Assert.All([outcome, "Difference 105.70", "110,000.00 110,105.70 injection", "Draft, not issued"], part => Assert.Contains(part, text));
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
