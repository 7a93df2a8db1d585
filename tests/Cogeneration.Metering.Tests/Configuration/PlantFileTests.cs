using System.Text;
using Cogeneration.Core.Files;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Metering.Tests.Configuration;

public class PlantFileTests
{
    [Fact]
    public void A_point_takes_its_meters_defaults_and_an_addend_its_points()
    {
        var point = PlantFile.Parse(Samples.Everything).FindPoint("gas_m3")!;
        Assert.Equal(new Field(RegisterTable.Input, 0, DataType.Uint32, ByteOrder.Cdab) { RegisterBits = 32, NotAvailable = [0xFFFFFFFF] }, point.Field);
        Assert.Equal(new Addend(new Field(RegisterTable.Input, 1, DataType.Bcd16, ByteOrder.Cdab) { Optional = true }, 0.0001m), Assert.Single(point.Plus));
        Assert.Equal(new CounterLimits(100, 0.001m) { Rollover = 1_000_000, Refresh = Duration.FromMinutes(3) }, point.Counter);
    }

    [Fact]
    public void All_faults_come_at_once_each_with_its_line()
    {
        var yaml = Samples.Changed("maxSkip", "maxSkipp").Replace("bus: lan", "bus: lam").Replace("ec: gen_kwh", "ec: gen_kw");
        Assert.Equal(
            [
                "plant.yaml, line 18, meters.gas.maxSkipp: unknown key 'maxSkipp'. Did you mean 'maxSkip'?",
                "plant.yaml, line 37, meters.generator.bus: there is no bus 'lam'. Did you mean 'lan'?",
            ],
            Samples.FaultsOf(yaml).Take(2).Select(fault => fault.ToString()));
        Assert.Matches(@"^plant.yaml, line 52, quantities.ec: .*Did you mean 'gen_kwh'\?$", Assert.Single(Samples.FaultsOf(yaml).Skip(2)).ToString());
    }

    [Theory]
    [InlineData("unit: CHP-09", "unit: CHP/09", "cannot be a unit's code")]
    [InlineData("poll: 10s", "poll: 10", "a length of time")]
    [InlineData("poll: 10s", "poll: 0s", "from 100ms to 1d")]
    [InlineData("poll: 10s", "poll: 3m", "shorter than 'poll'")]
    [InlineData("gateway.example:4001", "gateway.example", "host:port")]
    [InlineData("gateway.example:4001", "gateway.example:70000", "host:port")]
    [InlineData("gateway.example:4001", "[fd00::20]:502", "share one connection")]
    [InlineData("retries: 2", "baud: 9600", "applies only to an 'rtu' bus")]
    [InlineData("retries: 2", "rtu: COM1", "exactly one of")]
    [InlineData("address: 2\n", "address: 0\n", "from 1 to 247")]
    [InlineData("register: 0\n", "register: 400001\n", "from 0 to 65535")]
    [InlineData("order: DCBA", "order: ABDC", "Did you mean 'abcd'?")]
    [InlineData("type: bcd16", "type: bcd61", "Did you mean 'bcd16'?")]
    [InlineData("type: bcd16, registerBits: 16", "type: bcd16", "does not fill 32-bit registers")]
    [InlineData("type: bool", "type: float32", "one bit")]
    [InlineData("bit: 4", "bit: 30", "has bits 0 to 31")]
    [InlineData("scale: 0.1", "scale: 0", "a factor other than 0")]
    [InlineData("scale: 0.1", "scale: 1e40", "expected a number")]
    [InlineData("scale: 0.1", "scale: '0,1'", "with a decimal point")]
    [InlineData("[0xFFFFFFFF]", "[0x1FFFFFFFF]", "up to 32 bits")]
    [InlineData("count: 6", "count: 3", "outside its block")]
    [InlineData("healthy: 0x10", "healthy: 0x01", "only bits of the mask")]
    [InlineData("min: -20", "min: 70", "'min' is above 'max'")]
    [InlineData("maxPerHour: 100, ", "", "'maxPerHour' is missing")]
    [InlineData("maxPerHour: 100", "maxPerHour: -1", "above 0")]
    [InlineData("meaning: code", "meaning: factor", "goes with 'codes'")]
    [InlineData("point: check_kwh", "point: chek_kwh", "Did you mean 'check_kwh'?")]
    [InlineData("point: check_kwh", "point: gen_kwh", "the same meter")]
    [InlineData("point: check_kwh", "point: gas_c", "both be counters")]
    [InlineData("point: check_kwh", "point: gas_m3", "Scale them to one unit")]
    [InlineData("running:", "lhv:", "already used on line 34")]
    [InlineData("running:", "dt:", "a meaning of its own")]
    [InlineData("ec: gen_kwh", "ec: gen_kwh * running", "neither a counter nor a gauge")]
    [InlineData("ec: gen_kwh", "Ec: gen_kwh", "cannot name a quantity")]
    [InlineData("[2000, 900.5]", "[0, 900.5]", "rising x")]
    [InlineData("[2000, 900.5]", "[2000]", "a pair of numbers")]
    [InlineData("abb-a-b-series", "abb-ab-series", "Did you mean 'abb-a-b-series'?")]
    [InlineData("abb-a-b-series", "../../secret", "there is no profile")]
    [InlineData("check_kwh: { from: export_kwh", "check_kwh: { from: exprt_kwh", "Did you mean 'export_kwh'?")]
    [InlineData("meaning: alarm", "meaning: \"\\e[2J\"", "printable characters")]
    public void One_mistake_gives_one_fault_that_names_it(string from, string to, string message)
    {
        var faults = Samples.FaultsOf(Samples.Changed(from, to));
        Assert.Contains(message, Assert.Single(faults).Message);
    }

    [Theory]
    [InlineData("int16", "-32768", 0x8000)]
    [InlineData("int32", "-1", 0xFFFFFFFF)]
    [InlineData("float32", "-9999", 0xC61C3C00)]
    [InlineData("float32", "0x4F800000", 0x4F800000)]
    [InlineData("bcd16", "9999", 0x9999)]
    public void A_not_available_number_stands_for_its_encoding(string type, string written, ulong bits)
    {
        var yaml = Samples.Changed("table: discrete, register: 1, type: bool", $"register: 1, registerBits: 16, type: {type}, notAvailable: {written}");
        Assert.Equal([bits], PlantFile.Parse(yaml).FindPoint("running")!.Field.NotAvailable);
    }

    [Fact]
    public void A_file_saved_on_windows_gives_the_same_plant()
    {
        byte[] saved = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Samples.Everything.ReplaceLineEndings("\r\n"))];
        Assert.Equal(PlantFile.Parse(Samples.Everything), PlantFile.Read(new InputFile("plant.yaml", saved)));
    }

    [Fact]
    public void The_canonical_text_reads_back_to_an_equal_plant_and_names_no_profile() =>
        Assert.All(Samples.Files.Select(File.ReadAllText).Append(Samples.Everything), yaml =>
        {
            var plant = PlantFile.Parse(yaml);
            var canonical = PlantYaml.Write(plant);
            Assert.Equal(plant, PlantFile.Parse(canonical));
            Assert.Equal(canonical, PlantYaml.Write(PlantFile.Parse(canonical)));
            Assert.DoesNotContain("profile:", canonical);
        });

    [Fact]
    public void Only_a_change_of_meaning_changes_the_canonical_text_and_then_by_one_line()
    {
        static string[] Lines(string yaml) => PlantYaml.Write(PlantFile.Parse(yaml)).Split('\n');
        Assert.Equal(Lines(Samples.Everything), Lines(Samples.Changed("maxGap: 2m", "maxGap: 120s # the same").Replace("0.50", "5e-1")));
        Assert.Equal(["        scale: 0.2"], Lines(Samples.Changed("scale: 0.1", "scale: 0.2")).Except(Lines(Samples.Everything)));
        Assert.NotEqual(PlantFile.Parse(Samples.Everything), PlantFile.Parse(Samples.Changed("weight: 0.0001", "weight: 0.001")));
    }

    [Fact]
    public void A_mangled_file_is_read_or_refused_and_what_is_read_can_be_sealed()
    {
        string[] pieces = ["", "~", "[]", "{}", "[[1]]", "-1", "0", "1e28", "79228162514264337593543950335", "x", "''", "{ a: 1 }", "ascii", "coil", "32", "64", "0x"];
        var values = System.Text.RegularExpressions.Regex.Matches(Samples.Everything, @"(?<=: )[\w.-]+|\{[^{}]*\}|\[[^\[\]""]*\]");
        var accepted = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            var value = values[random.Next(values.Count)];
            var yaml = Samples.Everything.Remove(value.Index, value.Length).Insert(value.Index, pieces[random.Next(pieces.Length)]);
            if (Samples.FaultsOf(yaml).Count == 0)
            {
                accepted++;
                var plant = PlantFile.Parse(yaml);
                Assert.NotNull(PlantWarnings.Of(plant));
                Assert.True(plant == PlantFile.Parse(PlantYaml.Write(plant)), $"Seed {seed}");
            }
        }

        Assert.InRange(accepted, 30, 400);
    }

    [Fact]
    public void What_is_allowed_but_unwise_draws_a_warning()
    {
        var yaml = Samples.Changed("siemens-pac3200", "janitza-umg96rm").Replace("maxGap: 2m", "maxGap: 20s");
        Assert.Equal(
            ["quantities", "maxGap", "meter generator", "point check_kwh"],
            PlantWarnings.Of(PlantFile.Parse(yaml)).Select(warning => warning.Split(':')[0]));
        Assert.All(Samples.Files, file => Assert.Empty(PlantWarnings.Of(PlantFile.Read(InputFile.Load(file)))));
    }
}
