using System.Text;
using Cogeneration.Core.Files;
using Cogeneration.Settlement.Files;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using static Cogeneration.Settlement.Tests.Months;

namespace Cogeneration.Settlement.Tests;

public class FolderTests
{
    const string FirstHour = "2025-06-01T01:00:00+03:00,400000,true,180000,true,100000,true,,";
    const string FirstPosition = "2025-06-01T01:00:00+03:00,60,DAM,100,176.400";
    const string FirstPeriod = "2025-06-01T01:00:00+03:00,44.100,0,0,0,0,0,,,,,110";

    [Theory]
    [InlineData("secondary.csv", FirstHour, "", "secondary.csv: the row is missing for the hour 2025-06-01 01:00 +03:00")]
    [InlineData("secondary.csv", FirstHour, FirstHour + "\n" + FirstHour, "secondary.csv, line 3: the hour 2025-06-01 01:00 +03:00 is given twice: here and on line 2")]
    [InlineData("secondary.csv", "400000,true", ",true", "line 2, column fc_kwh: expected a number, found an empty cell")]
    [InlineData("secondary.csv", "400000,true", "400000,", "line 2, column fc_ok: expected true or false")]
    [InlineData("secondary.csv", "400000", "4e17", "line 2, column fc_kwh: 400000000000000000 is outside")]
    [InlineData("secondary.csv", "T01:00", "T01:30", "does not begin a period of 60 minutes")]
    [InlineData("secondary.csv", "T01:00", "T00:00", "line 2, column start: 2025-06-01 00:00 +03:00 is outside 2025-06")]
    [InlineData("exchange.csv", FirstPosition, FirstPosition + "\n2025-06-01T01:30:00+03:00,15,DAM,1,1", "the DAM position of 2025-06-01 01:30 +03:00 is given twice")]
    [InlineData("exchange.csv", ",60,", ",30,", "column minutes: expected 15 or 60")]
    [InlineData("exchange.csv", "DAM,100", "DAM,", "exchange.csv: the DAM price is missing")]
    [InlineData("exchange.csv", "176.400", "", "column position_mwh: expected a number")]
    [InlineData("balancing.csv", FirstPeriod, "", "balancing.csv: the row is missing for the period")]
    [InlineData("balancing.csv", "44.100,0,0,0", "44.100,0,0,-2", "column mfrr_dn_mwh: -2 is outside")]
    [InlineData("balancing.csv", "44.100,0", "44.100,", "column fimb_mwh: expected a number")]
    [InlineData("terms.yaml", "feeEurPerMwh", "feeEurPerMWh", "unknown key 'feeEurPerMWh'. Did you mean 'feeEurPerMwh'?")]
    [InlineData("terms.yaml", "maxChpMwhPerHour: 130", "", "'maxChpMwhPerHour' is missing")]
    [InlineData("terms.yaml", "Efficiency: 0.8", "Efficiency: 80", "line 9, routine.thresholdEfficiency: 80 is outside 0.01 to 1. Write a fraction")]
    [InlineData("terms.yaml", "powerLoss: 0.2", "powerLoss: 0.2\n  chpEfficiency: 0.79", "cannot be below thresholdEfficiency")]
    [InlineData("terms.yaml", "powerLoss: 0.2", "powerLoss: emax", "secondary.csv: the hour 2025-06-01 01:00 +03:00 lacks emax_kwh")]
    [InlineData("terms.yaml", "dispatchable", "autoproducer", "the limit is ours")]
    [InlineData("terms.yaml", "scheme:", "rules: dapeep-9/9\nscheme:", "not dapeep-9/9")]
    public void A_fault_is_reported_with_its_place(string file, string old, string replacement, string expected) =>
        Assert.Contains(expected, Refusal(() => CalcFolder.Settle(Edited((file, old, replacement)))));

    [Fact]
    public void The_faults_of_all_files_come_at_once() => Assert.Equal(3, Refusal(() => CalcFolder.Settle(
        Edited(("secondary.csv", "400000", "x"), ("exchange.csv", "DAM", "XBID"), ("terms.yaml", "200", "many")))).Split('\n').Length);

    [Fact]
    public void A_value_may_be_blank_where_its_flag_is_false()
    {
        var month = CalcFolder.Settle(Edited(("secondary.csv", "400000,true", ",false")));

        Assert.Equal((Verdict.Unreliable, "fuel: no readings"), (month.UnpaidHours.Single().Verdict, month.UnpaidHours.Single().Why.English));
    }

    [Theory]
    [InlineData("steps (1).csv", "name the file steps.csv")]
    [InlineData("Exchange.XLSX", "holds the same input")]
    public void A_file_that_could_be_passed_over_in_silence_is_refused(string name, string expected) =>
        Assert.Contains(expected, Refusal(() => CalcFolder.Settle([.. Edited(), new InputFile(name, [])])));

    [Fact]
    public void The_gas_formula_gives_the_tariff_and_is_written_back()
    {
        const string Parts = "gasTariff: {fixedEurPerMwh: 80, overallEfficiency: 0.7, electricalEfficiency: 0.4, referenceHeat: 0.8, gasEurPerMwh: 40, co2EurPerTonne: 50}";

        var terms = CalcFolder.Read(Edited(("terms.yaml", "tariffEurPerMwh: 150", Parts))).Terms;

        // 80 + (1 − 0.3/0.8)/0.4 · (40 + 7.4 − 26)
        Assert.Equal(113.4375m, terms.TariffEurPerMwh);
        Assert.Equal(terms, TermsFile.Read(new InputFile("terms.yaml", Encoding.UTF8.GetBytes(TermsFile.Write(terms)))));
    }

    [Theory]
    [InlineData(Scheme.FixedTariff)]
    [InlineData(Scheme.Premium)]
    public void A_monthly_scheme_needs_two_files(Scheme scheme)
    {
        var files = CalcFolder.Write(Engine(scheme));

        Assert.Equal(["terms.yaml", "secondary.csv"], files.Select(file => file.Name));
        Assert.Equal(Engine(scheme).Terms, CalcFolder.Read(files).Terms);
        Assert.Equal(Engine(scheme).Hours, CalcFolder.Read(files).Hours);
    }

    [Fact]
    public void Files_saved_by_a_greek_spreadsheet_settle_alike_through_the_repeated_hour()
    {
        var clean = CaseFiles("settlement", "quarter-hourly-autumn-clock-change");
        static string Greek(string csv) =>
            csv.Replace(',', ';').Replace('.', ',').Replace(":00+03:00", "").Replace(":00+02:00", "").Replace("true", "ΑΛΗΘΕΣ");

        var saved = clean.ConvertAll(file => file.Name is "terms.yaml" or "steps.csv" ? file : file with { Bytes = Encoding.Unicode.GetBytes(Greek(Encoding.UTF8.GetString(file.Bytes))) });

        Assert.Equal(CalcFolder.Settle(clean).Statement, CalcFolder.Settle(saved).Statement);
    }

    static List<InputFile> Edited(params (string File, string Old, string New)[] edits) => CaseFiles("settlement", "worked-example").ConvertAll(file =>
    {
        var text = Encoding.UTF8.GetString(file.Bytes);
        foreach (var edit in edits.Where(edit => edit.File == file.Name))
        {
            var at = text.IndexOf(edit.Old, StringComparison.Ordinal);
            text = text.Remove(at, edit.Old.Length).Insert(at, edit.New);
        }

        return file with { Bytes = Encoding.UTF8.GetBytes(text) };
    });
}
