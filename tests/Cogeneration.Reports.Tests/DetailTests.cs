using ClosedXML.Excel;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Tables;

namespace Cogeneration.Reports.Tests;

public class DetailTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_periods_add_up_to_the_statement_and_show_the_substitute(bool xlsx)
    {
        var month = Samples.Dispatchable;

        var rows = Read(
            xlsx ? PeriodTable.Xlsx(month, [Samples.Substitute]) : PeriodTable.Csv(month, [Samples.Substitute]), "day_ahead_eur", "substituted");

        Assert.Equal(743 * 4, rows.Count);
        Assert.Equal(month.Statement.AmountOf("dayAheadEur"), Math.Round(rows.Sum(row => row.Number("day_ahead_eur")!.Value), 2));
        Assert.Equal([8, 9, 10, 11], rows.Index().Where(row => row.Item.OptionalText("substituted") == "ec").Select(row => row.Index));
    }

    [Fact]
    public void A_name_that_looks_like_a_formula_stays_text()
    {
        var mark = Samples.Substitute with { Start = Samples.Premium.Hours[0].Start, Quantity = "=1+1" };
        using var workbook = new XLWorkbook(new MemoryStream(PeriodTable.Xlsx(Samples.Premium, [mark])));

        var cell = workbook.Worksheet(1).Row(2).LastCellUsed()!;

        Assert.Equal((false, "=1+1"), (cell.HasFormula, cell.GetText()));
        Assert.Equal("'=1+1", Read(PeriodTable.Csv(Samples.Premium, [mark]), "substituted")[0].Text("substituted"));
    }

    [Fact]
    public void The_operators_file_has_every_hour_and_leaves_unreliable_values_blank()
    {
        var month = Samples.Dispatchable;

        var rows = Read(OperatorHourlyFile.Csv(month), "fuel_mwh", "contract_mwh");

        Assert.Equal(month.Statement.ContractMwh, Math.Round(rows.Sum(row => row.Number("contract_mwh")!.Value), 3));
        Assert.Equal(month.Hours.Select(hour => !hour.Measured.Find("fc")!.Reliable), rows.Select(row => row.IsBlank("fuel_mwh")));
        Assert.Equal(Math.Round(rows[0].Number("heat_mwh")!.Value / rows[0].Number("fuel_mwh")!.Value, 6), rows[0].Number("heat_efficiency"));
    }

    static IReadOnlyList<TableRow> Read(byte[] bytes, params string[] columns) =>
        Table.Read(new InputFile("detail", bytes), columns, [], new FaultList()).Rows;
}
