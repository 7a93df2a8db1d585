using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Deadlines;
using Cogeneration.Settlement.Statements;
using NodaTime.Text;

namespace Cogeneration.Settlement.Tests;

public class DueDateTests
{
    [Theory]
    [InlineData("2026-06-10", "2026-06-17")]
    [InlineData("2026-06-13", "2026-06-19")]
    [InlineData("2026-03-20", "2026-03-30")]
    [InlineData("2026-04-09", "2026-04-20")]
    [InlineData("2026-02-20", "2026-03-02")]
    public void Objections_have_five_working_days_without_national_and_orthodox_holidays(string issued, string until) =>
        Assert.Equal(until, DueDates.ObjectionsUntil(LocalDatePattern.Iso.Parse(issued).Value).ToIsoText());

    [Theory]
    [InlineData(RunKind.Trial, "2026-03", null)]
    [InlineData(RunKind.Initial, "2026-12", "2027-01-20")]
    [InlineData(RunKind.Corrective, "2027-12", "2028-02-29")]
    [InlineData(RunKind.Final, "2026-06", "2027-08-10")]
    [InlineData(RunKind.Final, "2026-07", "2028-02-15")]
    public void Each_kind_of_run_has_its_last_day(RunKind kind, string month, string? due) =>
        Assert.Equal(due, DueDates.RunDueOn(kind, MarketMonth.Parse(month))?.ToIsoText());
}
