using Cogeneration.Metering.Readings;

namespace Cogeneration.Modbus.Tests.Polling;

public class RequestTests
{
    static string Meter(string settings, params string[] points) =>
        $"m: {{ bus: a, address: 1, table: holding, {settings} points: {{ {string.Join(", ", points.Select((point, i) => $"p{i}: {{ {point} }}"))} }} }}";

    static string Word(int register, string type = "uint16") => $"register: {register}, type: {type}";

    static ReadResult? Unmapped(ReadRequest request, int register) =>
        register >= request.Address && register < request.Address + request.Count ? ReadResult.Refused(ExceptionCode.IllegalAddress) : null;

    [Theory]
    [InlineData("", "0+7 10+1")]
    [InlineData("maxSkip: 2,", "0+7 10+1")]
    [InlineData("maxSkip: 3,", "0+11")]
    [InlineData("maxRegisters: 5,", "0+2 2+5 10+1")]
    public void Neighbours_share_a_request_within_the_meters_limits_and_no_value_is_cut(string settings, string requests)
    {
        using var bench = new Bench(Meter(settings, Word(10), Word(2, "uint64"), Word(0, "uint32"), Word(6)));
        Assert.Equal([10m, 0x0002_0003_0004_0005, 1, 6], bench.Poll().Select(reading => reading.Value));
        Assert.Equal(requests, bench.Requests);
    }

    [Fact]
    public void No_request_is_longer_than_modbus_allows()
    {
        using var bench = new Bench(Meter("", [.. Enumerable.Range(0, 70).Select(i => Word(2 * i, "uint32"))]));
        bench.Poll();
        Assert.Equal("0+124 124+16", bench.Requests);
    }

    [Fact]
    public void A_refused_request_is_split_at_its_hole_and_the_split_is_remembered()
    {
        using var bench = new Bench(Meter("maxSkip: 10,", Word(0), Word(1), Word(2), Word(8))) { Refuse = request => Unmapped(request, 5) };
        Assert.Equal([0m, 1, 2, 8], bench.Poll().Select(reading => reading.Value));
        Assert.Equal("0+9 0+3 8+1", bench.Requests);
        bench.Poll();
        Assert.Equal("0+3 8+1", bench.Requests);
    }

    [Fact]
    public void One_missing_register_fails_only_its_own_point()
    {
        using var bench = new Bench(Meter("", Word(0), Word(1), Word(2), Word(3))) { Refuse = request => Unmapped(request, 2) };
        Assert.Equal([0m, 1, null, 3], bench.Poll().Select(reading => reading.Value));
        Assert.Equal("p2: exception 2, no such register", bench.Poller.Meters[0].Fault);
    }

    [Fact]
    public void An_optional_register_that_is_absent_is_no_fault_and_adds_nothing()
    {
        using var bench = new Bench(Meter("", $"{Word(4)}, plus: [{{ register: 5, optional: true }}]", $"{Word(5)}, optional: true")) { Refuse = request => Unmapped(request, 5) };
        Assert.Equal([(4m, ReadingStatus.Good), (null, ReadingStatus.Absent)], bench.Poll().Select(reading => (reading.Value, reading.Status)));
        Assert.Null(bench.Poller.Meters[0].Fault);
    }

    [Fact]
    public void An_optional_addend_that_merely_fails_is_not_taken_for_zero()
    {
        using var bench = new Bench(Meter("", $"{Word(4)}, plus: [{{ register: 5, optional: true }}]")) { Refuse = request => request.Address == 5 ? ReadResult.Silence : null };
        Assert.Null(bench.Poll()[0].Value);
    }

    [Fact]
    public void A_field_in_a_block_is_fetched_by_reading_the_whole_block()
    {
        using var bench = new Bench(Meter("", $"{Word(25)}, block: {{ register: 20, count: 27 }}", $"{Word(40)}, block: {{ register: 20, count: 27 }}"));
        Assert.Equal([25m, 40], bench.Poll().Select(reading => reading.Value));
        Assert.Equal("20+27", bench.Requests);
    }

    [Fact]
    public void Enron_registers_hold_four_bytes_each()
    {
        using var bench = new Bench(Meter("registerBits: 32,", Word(7001, "float32"), Word(7002, "uint32")));
        bench.Put(7001, "41480000" + "00010002");
        Assert.Equal([12.5m, 65_538], bench.Poll().Select(reading => reading.Value));
        Assert.Equal(new ReadRequest(1, ReadFunction.HoldingRegisters, 7001, 2, RegisterBytes: 4), Assert.Single(bench.Asked));
    }

    [Fact]
    public void A_float32_counter_that_has_grown_coarse_is_still_read_and_draws_a_warning()
    {
        using var bench = new Bench(Meter("", $"{Word(0, "float32")}, unit: Wh, counter: {{ maxPerHour: 1000000, resolution: 100 }}"));
        bench.Put(0, "4FEE6B28");
        Assert.Equal(8_000_000_000, bench.Poll()[0].Value);
        Assert.StartsWith("p0: this float32 counter now moves in steps of 512 Wh", bench.Poller.Meters[0].Warning);
    }

    [Fact]
    public void A_meter_that_ignores_some_requests_still_gives_the_rest()
    {
        using var bench = new Bench(Meter("", Word(0), Word(10), Word(20))) { Refuse = request => request.Address < 20 ? ReadResult.Silence : null };
        Assert.Contains(Enumerable.Range(0, 6).SelectMany(_ => bench.Poll()).ToList(), reading => reading.Value == 20);
    }

    [Theory]
    [InlineData("schneider-iem3000", 3, 3207, "000000000012D687", "1234.567", 129, "00000457", "1111")]
    [InlineData("schneider-pm5100", 3, 3207, "000000000012D687", "1234.567", 129, "00000457", "1111")]
    [InlineData("siemens-pac3200", 3, 809, "408F400000000000" + "407F400000000000", "1.5", 64_012, "4C514E31000000000000000000000000", "LQN1")]
    [InlineData("janitza-umg96rm", 3, 19_076, "4B3C614E", "12345.678", 0, "", null)]
    [InlineData("abb-a-b-series", 3, 0x5004, "000000000012D687", "12345.67", 0x8900, "00000457", "1111")]
    [InlineData("gavazzi-em24-rs485", 4, 0x5C, "D6870012", "123456.7", 0x1300, "4258313233343536373839303100", "BX12345678901")]
    [InlineData("gavazzi-em24-ethernet", 4, 0x4E, "D6870012", "123456.7", 0x5000, "4258313233343536373839303100", "BX12345678901")]
    [InlineData("eastron-sdm630", 4, 0x4A, "449A5000", "1234.5", 0xFC00, "00000457", "1111")]
    public void A_shipped_profile_reads_its_meters_export_counter_and_serial_number(
        string profile, byte function, int register, string words, string kwh, int serialRegister, string serialWords, string? serial)
    {
        using var bench = new Bench($"m: {{ bus: a, address: 1, profile: {profile}, points: {{ export_kwh: {{ counter: {{ maxPerHour: 10 }} }} }} }}");
        bench.Put(register, words);
        bench.Put(serialRegister, serialWords);
        Assert.Equal(decimal.Parse(kwh, System.Globalization.CultureInfo.InvariantCulture), bench.Poll()[0].Value);
        Assert.Equal(((ReadFunction)function, serial), (bench.Asked.Single(request => request.Address == register).Function, bench.Poller.Meters[0].Serial));
    }
}
