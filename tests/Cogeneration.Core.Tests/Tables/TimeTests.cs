using Cogeneration.Core.Calendar;
using Cogeneration.Core.Tables;

namespace Cogeneration.Core.Tests.Tables;

public class TimeTests
{
    [Theory]
    [InlineData("2026-03-02T13:15:00Z")]
    [InlineData("2026-03-02 15:15:00+02:00")]
    [InlineData("2026-03-02T18:45:00.000+0530")]
    [InlineData("2026-03-02 13:15 UTC")]
    [InlineData("2026-03-02T15:15")]
    [InlineData("2026/03/02 15:15")]
    [InlineData("02/03/2026 15:15")]
    [InlineData("2.3.26 15:15:00")]
    [InlineData("2/3/2026 3:15:00 μμ")]
    [InlineData("02-Mar-26 15:15")]
    [InlineData("March 2, 2026 3:15 PM")]
    [InlineData("46083,635416666")]
    [InlineData("1772457300")]
    [InlineData("1772457300000")]
    public void Each_way_of_writing_a_time_gives_the_same_instant(string cell) => Assert.Equal("03-02T13:15", Read(cell));

    [Fact]
    public void A_day_above_twelve_shows_an_american_file() => Assert.Equal("03-02T13:15|03-13T13:15", Read("3/2/2026 3:15 PM|3/13/2026 3:15 PM"));

    [Fact]
    public void An_option_names_another_clock() => Assert.Equal("03-02T15:15", Read("2026-03-02 15:15", new TableOptions { Zone = DateTimeZone.Utc }));

    [Theory]
    [InlineData("02:30|03:00|03:30|03:00|03:30|04:00", "25T23:30|26T00:00|26T00:30|26T01:00|26T01:30|26T02:00")]
    [InlineData("04:00|03:00|03:00|02:00", "26T02:00|26T01:00|26T00:00|25T23:00")]
    [InlineData("03:00;DAM|03:00;DAM|03:00;IDM1", "26T00:00|26T01:00|26T01:00")]
    [InlineData("03:00;DAM|03:00;IDM1|03:00;DAM", "26T00:00|26T00:00|26T01:00")]
    public void The_repeated_autumn_hour_is_resolved_by_row_order(string times, string expected) =>
        Assert.Equal("10-" + expected.Replace("|", "|10-"), Read("2025-10-26 " + times.Replace("|", "|2025-10-26 ")));

    [Theory]
    [InlineData("2025-10-26 02:00|2025-10-26 03:15|2025-10-26 04:00", "+03:00 for the first, +02:00 for the second")]
    [InlineData("2026-03-29 03:30", "does not exist on the Europe/Athens clock")]
    [InlineData("3/2/2026 3:15 PM", "--dates")]
    [InlineData("2026-02-30 10:00", "expected a date and time")]
    [InlineData("12", "expected a date and time")]
    public void A_time_that_is_wrong_or_ambiguous_is_refused(string cells, string message) => Assert.Contains(message, Sample.Refusal(() => Read(cells)));

    static string Read(string cells, TableOptions? options = null) => string.Join('|', Sample.Read(
        "start;remark\n" + string.Concat(cells.Split('|').Select(cell => cell.Contains(';') ? $"{cell}\n" : $"{cell};\n")),
        ["start"],
        row => row.Time("start", "remark")?.ToUtcText()[5..16],
        options));
}
