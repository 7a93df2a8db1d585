using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Reports.Conformity;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Reports.Tests;

public class ConformanceTests
{
    static readonly RoutineConstants Constants = new(0.8m, 0.505m, 0.85m, 0.2m);
    static readonly object?[] Headings = ["start", "fc_kwh", "ec_kwh", "hchp_kwh", "e_chp_kwh", "pesr_chp"];

    [Theory]
    [InlineData(113_333, 0.2204, true)]
    [InlineData(113_335, 0.2204, false)]
    [InlineData(113_333, 0.2207, false)]
    [InlineData(113_333, null, false)]
    public void Each_hour_must_agree_in_energy_and_saving_within_the_tolerance(int chpKwh, double? saving, bool conforms)
    {
        var result = Check(["Routine of Example Energy S.A."], Headings, ["2026-03-01 01:00", 400_000, 180_000, 100_000, chpKwh, saving], ["2026-03-01 02:00", 0, 0, 0, 0, "#DIV/0!"]);

        Assert.Equal((2, conforms), (result.Hours, result.Conforms));
        Assert.Equal(conforms ? [] : [3], result.Differences.Select(hour => hour.Line));
    }

    [Fact]
    public void A_blank_an_error_and_a_doubled_hour_are_faults_and_not_agreement()
    {
        var refusal = Assert.Throws<RefusedException>(() =>
            Check(Headings, ["2026-03-01 01:00", 0, 0, 0, null, 0], ["2026-03-01 02:00", 0, 0, 0, "#DIV/0!", 0], ["2026-03-01 02:00", 0, 0, 0, 0, 0]));

        Assert.All(["found an empty cell", "found '#DIV/0!'", "given twice"], fault => Assert.Contains(fault, refusal.Message));
    }

    [Fact]
    public void Results_alone_are_compared_on_the_months_hours_and_must_cover_them()
    {
        var (month, terms) = (Samples.Dispatchable, Samples.Dispatchable.Inputs.Terms);
        List<object?[]> rows = [["start", "e_chp_mwh", "pesr_chp"], .. month.Hours.Select(
            hour => new object?[] { hour.Start.ToAthensIso(), hour.Result.ChpMwh, hour.Result.ChpSaving })];
        ConformanceResult Against(RoutineConstants constants, int count) =>
            Conformance.Check(new InputFile("theirs.xlsx", Xlsx.Of(rows.Take(count + 1))), constants, terms.InstalledMw, month.Inputs.Hours);

        Assert.True(Against(terms.Routine, 743).Conforms);
        Assert.False(Against(terms.Routine with { ChpEfficiency = 0.81m }, 743).Conforms);
        Assert.Contains("1 of the month's hours are missing", Assert.Throws<RefusedException>(() => Against(terms.Routine, 742)).Message);
    }

    static ConformanceResult Check(params object?[][] rows) => Conformance.Check(new InputFile("theirs.xlsx", Xlsx.Of(rows)), Constants, 200);
}
