using System.Text;
using Cogeneration.Core.Tables;

namespace Cogeneration.Core.Tests.Tables;

public class LayoutTests
{
    const string Clean = "name,mq_mwh\nΑθήνα,1.5\nΒόλος,-2.25\n";
    static readonly (string?, decimal?)[] Expected = [("Αθήνα", 1.5m), ("Βόλος", -2.25m)];

    [Theory]
    [InlineData("name;mq_mwh\r\nΑθήνα;1,5\r\nΒόλος;-2,25")]
    [InlineData("name\tmq_mwh\rΑθήνα\t1.5\rΒόλος\t−2.25\r")]
    [InlineData("name,mq_mwh\n,[MWh]\nΑθήνα,1.5\nΒόλος,-2.25")]
    [InlineData("name,mq_mwh\n-,-\nΑθήνα,1.5\nΒόλος,-2.25")]
    [InlineData("name,mq_mwh,bep_up\n-,MWh,€/MWh\nΑθήνα,1.5,1\nΒόλος,-2.25,1")]
    [InlineData("sep=;\nname;mq_mwh\nΑθήνα;1.5\nΒόλος;(2.25)\n;\n;\n")]
    [InlineData("Report; March, 2026\n\n MQ (MWh) , Name ,other\n1.5, \"Αθήνα\",x\n  \n-225e-2,Βόλος,y\nTotal,,\n")]
    [InlineData("\"name\",\"mq_mwh\",\n\"Αθήνα\",\"1,5\",\n\"Βόλος\",\"2,25-\",\n")]
    public void A_table_as_people_save_it_reads_like_a_clean_one(string text) => Assert.Equal(Expected, Read(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1253, false)]
    public void Each_encoding_gives_the_same_text(int codePage, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(Expected, Read([.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]));
    }

    [Fact]
    public void The_table_is_found_on_any_sheet_of_a_workbook() => Assert.Equal(
        Expected,
        Read(Xlsx.Of(("Notes", [["read me"]]), ("Data", [["Title"], [], ["name", "mq_mwh"], ["Αθήνα", 1.5], ["Βόλος", "-2,25"]]))));

    [Fact]
    public void An_error_cell_is_not_a_blank() => Assert.Equal(
        "in.csv, sheet Sheet1, row 2, column mq_mwh: expected a number, found '#REF!'.",
        Sample.Refusal(() => Read(Xlsx.Of([["name", "mq_mwh"], ["a", "#REF!"]]))));

    [Theory]
    [InlineData("", "in.csv: the file is empty")]
    [InlineData("name,mq_kwh\na,1\n", "line 1: the column 'mq_mwh' is missing. Is it 'mq_kwh'?")]
    [InlineData("name,mq_mwh\n,kWh\na,1\n", "line 2, column mq_mwh: expected a number, found 'kWh'")]
    [InlineData("name,mq_mwh,MQ_MWH\na,1,2\n", "'mq_mwh' is there twice")]
    [InlineData("name,mq_mwh,remarc\na,1,2\n", "'remarc' is not known. Did you mean 'remark'?")]
    [InlineData("name,mq_mwh\na,1\nb,1,5\n", "line 3: the row has 3 fields and the header has 2")]
    [InlineData("name,mq_mwh\na,1\n\nb", "line 4: the row has 1 fields")]
    [InlineData("name,mq_mwh\n\"a,1\nb,2\n", "line 2: a quote is left open")]
    [InlineData("name,mq_mwh\n\"a\nb\",1\nc,NaN\n", "line 4, column mq_mwh: expected a number, found 'NaN'")]
    public void A_fault_names_its_place_and_cause(string text, string message) =>
        Assert.Contains(message, Sample.Refusal(() => Read(Encoding.UTF8.GetBytes(text))));

    [Fact]
    public void A_file_of_two_encodings_is_refused_at_the_line() =>
        Assert.Contains("line 4: the file is UTF-8, but", Sample.Refusal(() => Read([.. Encoding.UTF8.GetBytes(Clean), 0xE1, .. ",1\n"u8])));

    [Fact]
    public void Too_many_rows_are_refused() =>
        Assert.Contains("limit of 2,000,000 rows", Sample.Refusal(() => Read(Encoding.UTF8.GetBytes(Clean + new string('\n', Sheets.MaxRows)))));

    [Fact]
    public void Written_text_cannot_become_a_formula_and_numbers_stay_numbers() => Assert.Equal(
        "'=1+1,'@a,-1.50,\"a;b\",,true\n",
        Encoding.UTF8.GetString(CsvOutput.Bytes([["=1+1", "@a", -1.50m, "a;b", null, true]])));

    static List<(string?, decimal?)> Read(byte[] bytes) => Sample.Read(bytes, ["name", "mq_mwh"], row => (row.Text("name"), row.OptionalNumber("mq_mwh")));
}
