using System.Globalization;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Decoding;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Metering.Tests.Decoding;

public class DecodingTests
{
    static readonly Field Word = new(RegisterTable.Holding, 0, DataType.Uint16);

    static FieldValue Decode(Field field, string hex) => new(FieldDecoder.Number(field, Convert.FromHexString(hex), out var number), number);

    static FieldValue Good(decimal number) => new(ReadingStatus.Good, number);

    [Theory]
    [InlineData(DataType.Int16, "-2", "FFFE FFFE FEFF FEFF")]
    [InlineData(DataType.Uint16, "65534", "FFFE FFFE FEFF FEFF")]
    [InlineData(DataType.Int32, "-16909061", "FEFDFCFB FCFBFEFD FDFEFBFC FBFCFDFE")]
    [InlineData(DataType.Uint32, "4278058235", "FEFDFCFB FCFBFEFD FDFEFBFC FBFCFDFE")]
    [InlineData(DataType.Int48, "-1108152157447", "FEFDFCFBFAF9 FAF9FCFBFEFD FDFEFBFCF9FA F9FAFBFCFDFE")]
    [InlineData(DataType.Uint48, "1108152157446", "010203040506 050603040102 020104030605 060504030201")]
    [InlineData(DataType.Int64, "-72623859790382857", "FEFDFCFBFAF9F8F7 F8F7FAF9FCFBFEFD FDFEFBFCF9FAF7F8 F7F8F9FAFBFCFDFE")]
    [InlineData(DataType.Uint64, "18374120213919168759", "FEFDFCFBFAF9F8F7 F8F7FAF9FCFBFEFD FDFEFBFCF9FAF7F8 F7F8F9FAFBFCFDFE")]
    [InlineData(DataType.Float32, "123.456", "42F6E979 E97942F6 F64279E9 79E9F642")]
    [InlineData(DataType.Float64, "3.141592653589793", "400921FB54442D18 2D18544421FB4009 0940FB214454182D 182D4454FB210940")]
    [InlineData(DataType.Bcd16, "1234", "1234 1234 3412 3412")]
    [InlineData(DataType.Bcd32, "12345678", "12345678 56781234 34127856 78563412")]
    [InlineData(DataType.Bcd48, "123456789012", "123456789012 901256781234 341278561290 129078563412")]
    [InlineData(DataType.Bcd64, "9934567890123456", "9934567890123456 3456901256789934 3499785612905634 5634129078563499")]
    [InlineData(DataType.Ascii, "-1.5", "2D312E35 2D312E35 312D352E 312D352E")]
    public void Every_type_decodes_in_every_order(DataType type, string expected, string inAbcdCdabBadcDcba) =>
        Assert.All(Enum.GetValues<ByteOrder>().Zip(inAbcdCdabBadcDcba.Split(' ')), wire =>
            Assert.Equal(Good(decimal.Parse(expected, CultureInfo.InvariantCulture)), Decode(Word with { Type = type, Order = wire.First, Length = 4 }, wire.Second)));

    [Theory]
    [InlineData(DataType.Float32, "7FC00000")]
    [InlineData(DataType.Float32, "FF800000")]
    [InlineData(DataType.Float32, "7F7FFFFF")]
    [InlineData(DataType.Float64, "7FEFFFFFFFFFFFFF")]
    [InlineData(DataType.Bcd16, "12A4")]
    [InlineData(DataType.Ascii, "00000000")]
    public void What_is_no_measurement_is_no_number(DataType type, string wire) =>
        Assert.Equal(ReadingStatus.NotANumber, Decode(Word with { Type = type, Length = 4 }, wire).Status);

    [Fact]
    public void A_large_float_keeps_every_digit_and_a_tiny_one_is_zero()
    {
        Assert.Equal(Good(123_456_792), Decode(Word with { Type = DataType.Float32 }, "4CEB79A3"));
        Assert.Equal(Good(0), Decode(Word with { Type = DataType.Float64 }, "0000000000000001"));
    }

    [Fact]
    public void A_not_available_pattern_is_matched_on_the_raw_bits_after_reordering()
    {
        var field = Word with { Type = DataType.Float32, Order = ByteOrder.Cdab, NotAvailable = [0x4F800000] };
        Assert.Equal(ReadingStatus.NotAvailable, Decode(field, "00004F80").Status);
        Assert.Equal(Good(4_294_967_808), Decode(field, "00014F80"));
    }

    [Fact]
    public void Bits_are_counted_from_the_least_significant() => Assert.Equal(Good(0xBC), Decode(Word with { Bit = 4, BitCount = 8 }, "ABCD"));

    [Fact]
    public void A_serial_number_loses_its_padding_and_no_control_character_gets_through() =>
        Assert.Equal("A?1", FieldDecoder.Text(Word with { Type = DataType.Ascii, Length = 5 }, Convert.FromHexString("411B312000FF")));

    [Fact]
    public void Random_bytes_never_throw()
    {
        var random = new Random(1);
        var wire = new byte[8];
        for (var i = 0; i < 20_000; i++)
        {
            random.NextBytes(wire);
            var point = new Point("p", Word with { Type = (DataType)random.Next(15), Order = (ByteOrder)random.Next(4), Length = 8 }) { Scale = i % 2 == 0 ? 1e12m : 1e-12m };
            var value = PointDecoder.Combine(point, [Decode(point.Field, Convert.ToHexString(wire))]).Number;
            Assert.InRange(value, -FieldDecoder.Limit, FieldDecoder.Limit);
            Coarseness.Warning(point with { Counter = new(1, 1) }, value);
        }
    }

    [Theory]
    [InlineData(ScaleMeaning.Factor, 40, 1001)]
    [InlineData(ScaleMeaning.Factor, 0, null)]
    [InlineData(ScaleMeaning.PowerOfTen, 2, 2501)]
    [InlineData(ScaleMeaning.PowerOfTen, 99, null)]
    [InlineData(ScaleMeaning.Code, 3, 25_001)]
    [InlineData(ScaleMeaning.Code, 4, null)]
    public void A_sum_is_scaled_by_what_the_meter_states(ScaleMeaning meaning, int stated, int? expected)
    {
        var point = new Point("p", Word) { Plus = [new(Word, 0.01m)], Scale = 2, Offset = 1, ScaleFrom = new(Word, meaning, [new(3, 1000)]) };
        Assert.Equal(expected is null ? new FieldValue(ReadingStatus.NotANumber) : Good(expected.Value), PointDecoder.Combine(point, [Good(12), Good(50), Good(stated)]));
    }

    [Fact]
    public void A_gauge_fails_just_outside_its_limits()
    {
        var point = new Point("p", Word) { Gauge = new(1, 80) };
        Assert.Equal(
            [ReadingStatus.OutOfRange, ReadingStatus.Good, ReadingStatus.Good, ReadingStatus.OutOfRange],
            new[] { 0.999m, 1, 80, 80.001m }.Select(value => PointDecoder.Combine(point, [Good(value)]).Status));
    }

    [Fact]
    public void A_float32_counter_of_watt_hours_is_called_coarse_after_a_year_at_nearly_a_megawatt()
    {
        var point = new Point("p", Word with { Type = DataType.Float32 }) { Scale = 0.001m, Unit = "kWh", Counter = new(1000, 0.1m) };
        Assert.Null(Coarseness.Warning(point, 100_000));
        Assert.Contains("steps of 0.512 kWh", Coarseness.Warning(point, 8_000_000));
    }
}
