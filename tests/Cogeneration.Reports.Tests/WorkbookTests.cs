using ClosedXML.Excel;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;
using Cogeneration.Reports.Conformity;
using Cogeneration.Settlement;

namespace Cogeneration.Reports.Tests;

/// <summary>LibreOffice Calc computes the workbooks, all in one start, and saves them with their results.</summary>
public class WorkbookTests
{
    [Fact]
    public async Task LibreOffice_recalculates_every_scheme_to_our_cents_and_follows_an_edited_input()
    {
        var office = Peer.Program("soffice", "libreoffice-calc");
        using var temp = new TempFolder();
        var capped = Samples.Case("settlement", "capped-and-charged");
        List<(SettledMonth Month, byte[] Workbook)> books =
        [
            .. new[] { capped, Samples.Premium, Samples.Case("registered", "small-unit"), Samples.Case("registered", "no-annex") }.Select(
                month => (month, RoutineWorkbook.Write(month))),
            WithMoreFuel(Samples.Premium),
        ];
        var paths = books.Select((book, index) => temp.Write($"{index}.xlsx", book.Workbook));

        await ChildProcess.Run(
            office, [$"-env:UserInstallation={new Uri(temp.PathOf("profile"))}", "--headless", "--convert-to", "xlsx", "--outdir", temp.PathOf("out"), .. paths]);

        foreach (var (index, (month, _)) in books.Index())
        {
            var (saved, statement, terms) = (InputFile.Load(temp.PathOf("out", $"{index}.xlsx")), month.Statement, month.Inputs.Terms);
            Assert.Equal(
                [.. statement.Figures.Select(figure => figure.Value), .. statement.Lines.Select(line => line.Eur), statement.NetEur],
                Table.Read(saved, ["key", "workbook"], [], new FaultList()).Rows.Select(row => row.Number("workbook")));
            var check = Conformance.Check(saved, terms.Routine, terms.InstalledMw, options: new() { ToleranceMwh = 1e-9m, ToleranceSaving = 1e-9m });
            Assert.Equal((month.Hours.Count, true), (check.Hours, check.Conforms));
        }
    }

    [Fact]
    public void A_workbook_that_was_never_calculated_cannot_be_checked() => Assert.Contains("let it calculate", Assert.Throws<RefusedException>(() =>
        Conformance.Check(new InputFile("ours.xlsx", RoutineWorkbook.Write(Samples.Premium)), Samples.Premium.Inputs.Terms.Routine, 4.4m)).Message);

    /// <summary>The workbook of one month with a cell changed, and the month that it must then give.</summary>
    static (SettledMonth, byte[]) WithMoreFuel(SettledMonth month)
    {
        using var workbook = new XLWorkbook(new MemoryStream(RoutineWorkbook.Write(month)));
        using var edited = new MemoryStream();
        workbook.Worksheet("Hours").Cell("B2").Value = 50_000;
        workbook.SaveAs(edited);
        var first = month.Inputs.Hours[0];
        var changed = Calculation.Settle(month.Inputs with
        {
            Hours = [first with { Quantities = [first.Quantities[0] with { Kwh = 50_000 }, .. first.Quantities.Skip(1)] }, .. month.Inputs.Hours.Skip(1)],
        });
        Assert.NotEqual(month.Statement.NetEur, changed.Statement.NetEur);
        return (changed, edited.ToArray());
    }
}
