using System.Text;
using Cogeneration.Simulator.Plants;

namespace Cogeneration.Simulator.Meters;

/// <summary>A value in a meter's holding registers.</summary>
/// <param name="Bytes">What the registers hold at a moment.</param>
sealed record MappedValue(int Register, int Words, Func<MeterMoment, byte[]> Bytes)
{
    public bool IsMeasured { get; init; }

    public bool IsStatus { get; init; }

    /// <summary>How the meter says that it has no value, if it can.</summary>
    public byte[]? NotAvailable { get; init; }

    public static MappedValue Counter(int register, Func<double, byte[]> encode, Func<Flows, double> total) =>
        Measured(register, encode, moment => moment.Counter(total));

    public static MappedValue Gauge(int register, Func<double, byte[]> encode, Func<PlantState, double> value) =>
        Measured(register, encode, moment => moment.Gauge(value));

    public static MappedValue Fixed(int register, Func<double, byte[]> encode, double value) => new(register, encode(0).Length / 2, _ => encode(value));

    public static MappedValue Status(int register, int faultBits) =>
        new(register, 1, moment => Encodings.Integer(1)(moment.Has(FaultKind.Status) ? faultBits : 0)) { IsStatus = true };

    public static MappedValue Serial(int register, uint serial, bool lowWordFirst = false) => new(register, 2, moment =>
    {
        var bytes = Encodings.Integer(2)(moment.Has(FaultKind.WrongSerial) ? serial + 1 : serial);
        return lowWordFirst ? Encodings.LowWordFirst(bytes) : bytes;
    });

    /// <summary>Text inside a block that can only be read whole.</summary>
    public static MappedValue SerialInBlock(int register, int words, int at, string serial) => new(register, words, moment =>
    {
        var block = new byte[2 * words];
        Encoding.ASCII.GetBytes(moment.Has(FaultKind.WrongSerial) ? $"{serial}X" : serial, block.AsSpan(2 * at));
        return block;
    });

    static MappedValue Measured(int register, Func<double, byte[]> encode, Func<MeterMoment, double> value) =>
        new(register, encode(0).Length / 2, moment => encode(value(moment)))
        {
            IsMeasured = true,
            NotAvailable = encode == Encodings.Float32 || encode == Encodings.Float64 ? encode(double.NaN) : null,
        };
}
