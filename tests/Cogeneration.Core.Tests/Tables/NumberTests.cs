using Cogeneration.Core.Quantities;
using Cogeneration.Core.Tables;

namespace Cogeneration.Core.Tests.Tables;

public class NumberTests
{
    [Theory]
    [InlineData(",", "1.234", "1.234")]
    [InlineData("\t", "1.234", "1.234")]
    [InlineData(";", "1,234", "1.234")]
    [InlineData(";", "1.234|0.5", "1.234|0.5")]
    [InlineData(";", "1.234|12345", "1.234|12345")]
    [InlineData(";", "1.234|2.345,5", "1234|2345.5")]
    [InlineData(";", "1.234|1.234.567", "1234|1234567")]
    [InlineData(";", "1 234,5", "1234.5")]
    [InlineData(",", "1,234|12.5", "1234|12.5")]
    [InlineData(",", "1,234|0,5", "1.234|0.5")]
    public void The_file_itself_settles_what_a_separator_means(string separator, string cells, string expected) =>
        Assert.Equal(expected, Read(separator, cells));

    [Theory]
    [InlineData(";", "44.100|44.100")]
    [InlineData(",", "44,100")]
    [InlineData("\t", "44,100")]
    [InlineData(";", "1.234|0.5|0,5")]
    [InlineData(",", "1.100|1.100|1.100|1.100|1.100|1.100|1.100|1.100|1.100|1.100|1.100|1,5")]
    public void What_stays_ambiguous_is_refused_with_the_option_that_settles_it(string separator, string cells) =>
        Assert.Contains("--decimal", Sample.Refusal(() => Read(separator, cells)));

    [Fact]
    public void Files_that_come_together_settle_the_mark_for_each_other_if_they_have_one_separator()
    {
        static TableOptions With(string companion) => TableOptions.Default.Among([new("other.csv", System.Text.Encoding.UTF8.GetBytes(companion))]);

        Assert.Equal("120.500", Read(";", "120.500", With("a;b\n1;0.25\n")));
        Assert.Contains("--decimal", Sample.Refusal(() => Read(";", "120.500", With("a,b\n1,0.25\n"))));
        Assert.Contains("--decimal", Sample.Refusal(() => Read(";", "120.500", With("a;b\n1;0,25\n"))));
    }

    [Theory]
    [InlineData("\t", "ΑΛΗΘΕΣ", "0,25", "400000")]
    [InlineData(";", "ΨΕΥΔΕΣ", "0,25", "400000")]
    [InlineData("\t", "true", "0.25", "400.000")]
    [InlineData("\t", "true", "1", "400.000")]
    [InlineData("\t", "true", "0,25", "ambiguous")]
    [InlineData("\t", "ΑΛΗΘΕΣ", "1", "ambiguous")]
    public void A_point_from_Greek_Excel_is_never_taken_for_a_decimal_mark(string separator, string flag, string companion, string expected)
    {
        var options = TableOptions.Default.Among([new("other.csv", System.Text.Encoding.UTF8.GetBytes($"a{separator}b\n1{separator}{companion}\n"))]);
        List<decimal?> Values() => Sample.Read($"kwh{separator}ok\n400.000{separator}{flag}\n", ["kwh", "ok"], row => row.Number("kwh"), options);

        Assert.Contains(expected, expected == "ambiguous" ? Sample.Refusal(() => Values()) : $"{Values().Single()}");
    }

    [Fact]
    public void An_ambiguous_column_is_reported_once() => Assert.Single(Sample.Refusal(() => Read(";", "1.234|2.345|3.456")).Split('\n'));

    [Fact]
    public void A_stated_mark_decides_and_is_enforced()
    {
        var comma = new TableOptions { DecimalMark = DecimalMark.Comma };
        Assert.Equal("44100", Read(";", "44.100", comma));
        Assert.Contains("with a decimal comma, found '0.5'", Sample.Refusal(() => Read(";", "0.5", comma)));
    }

    [Theory]
    [InlineData("1,2,3")]
    [InlineData("12 MWh")]
    [InlineData("Infinity")]
    [InlineData("1e400")]
    [InlineData("1e25")]
    [InlineData("-")]
    [InlineData("")]
    public void What_is_no_number_never_becomes_one(string cell) => Assert.Contains("line 2, column x: expected a number", Sample.Refusal(() => Read(",", cell)));

    static string Read(string separator, string cells, TableOptions? options = null) => string.Join('|', Sample.Read(
        $"id{separator}x\n" + string.Concat(cells.Split('|').Select(cell => $"a{separator}\"{cell}\"\n")), ["id", "x"], row => row.Number("x")?.Plain(), options));
}
