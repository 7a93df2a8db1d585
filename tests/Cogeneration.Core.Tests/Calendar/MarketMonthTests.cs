using Cogeneration.Core.Calendar;

namespace Cogeneration.Core.Tests.Calendar;

public class MarketMonthTests
{
    [Theory]
    [InlineData("2026-03", 743, "2026-03-01T01:00:00+02:00")]
    [InlineData("2025-10", 745, "2025-10-01T01:00:00+03:00")]
    [InlineData("2024-02", 696, "2024-02-01T01:00:00+02:00")]
    public void A_month_begins_at_one_in_Athens_and_follows_the_clock_changes(string text, int hours, string start)
    {
        var month = MarketMonth.Parse(text);
        Assert.Equal((hours, hours * 4, start), (month.Hours().Count(), month.Periods().Count(), month.Start.ToAthensIso()));
        Assert.Equal(month, MarketMonth.Containing(month.End - Duration.Epsilon));
        Assert.Equal(month.Next, MarketMonth.Containing(month.End));
    }
}
