using System.Globalization;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Yaml;

namespace Cogeneration.Metering.Configuration.Yaml;

/// <summary>Reads the keys that locate and decode one value. Its own settings are what a field takes where it says nothing.</summary>
sealed record FieldReader(RegisterTable? Table, ByteOrder Order, int RegisterBits, int MaxRegisters)
{
    const int Addresses = 65_536;

    public DataType? Type { get; init; }

    /// <summary>A template profile leaves its registers to be filled in on site.</summary>
    public bool IsTemplate { get; init; }

    public static int? ReadRegisterBits(Layers map)
    {
        var value = map.Optional("registerBits");
        var bits = value?.AsInteger();
        if (bits is null or 16 or 32)
        {
            return bits;
        }

        value!.Refuse($"expected 16 or 32, found '{bits}'.");
        return null;
    }

    /// <summary>The reader for fields that belong to this one, and so share its table and encoding.</summary>
    public FieldReader Beside(Field field) => this with { Table = field.Table, Order = field.Order, RegisterBits = field.RegisterBits };

    /// <summary>Always a field, so that reading can go on: after a fault its contents mean nothing.</summary>
    public Field Read(Layers map)
    {
        var table = (Table is null ? map.Required("table") : map.Optional("table"))?.AsWord<RegisterTable>() ?? Table;
        var isBit = table is RegisterTable.Coil or RegisterTable.Discrete;
        var register = (IsTemplate ? map.Optional("register") : map.Required("register"))?.AsInteger(0, Addresses - 1);
        var type = (isBit || Type is not null ? map.Optional("type") : map.Required("type"))?.AsWord<DataType>() ?? (isBit ? DataType.Bool : Type);
        var order = map.Optional("order")?.AsWord<ByteOrder>() ?? Order;
        var registerBits = ReadRegisterBits(map) ?? RegisterBits;
        var field = new Field(table ?? default, register ?? 0, isBit ? DataType.Bool : type ?? DataType.Uint64, isBit ? ByteOrder.Abcd : order)
        {
            RegisterBits = isBit ? 16 : registerBits,
            Length = (type == DataType.Ascii ? map.Required("length") : map.Optional("length"))?.AsInteger(1, 64) ?? 0,
            Bit = map.Optional("bit")?.AsInteger(0, 63),
            BitCount = map.Optional("bitCount")?.AsInteger(1, 64) ?? 1,
            Optional = map.Optional("optional")?.AsBoolean() ?? false,
            Block = ReadBlock(Layers.Of(map.Optional("block"))),
        };
        field = field with { NotAvailable = [.. map.Optional("notAvailable").OneOrMore().Select(pattern => ReadPattern(pattern, field))] };
        if (table is not null && type is not null && register is not null && Fault(field, type.Value) is { } fault)
        {
            map.Node.Refuse(fault);
        }

        return field;
    }

    static RegisterBlock? ReadBlock(Layers? map)
    {
        var (register, count) = (map?.Required("register")?.AsInteger(0, Addresses - 1), map?.Required("count")?.AsInteger(1, Meter.MostRegisters));
        map?.RefuseOtherKeys();
        return register is null || count is null ? null : new RegisterBlock(register.Value, count.Value);
    }

    /// <summary>Hexadecimal gives the bits themselves. Any other number stands for its encoding in the field's type.</summary>
    static ulong ReadPattern(YamlValue value, Field field)
    {
        var width = Math.Min(field.Bytes * 8, 64);
        var isHexadecimal = value.Scalar?.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ?? false;
        return field.Type switch
        {
            DataType.Float32 when !isHexadecimal => BitConverter.SingleToUInt32Bits((float)(value.AsNumber() ?? 0)),
            DataType.Float64 when !isHexadecimal => BitConverter.DoubleToUInt64Bits((double)(value.AsNumber() ?? 0)),
            DataType.Bcd16 or DataType.Bcd32 or DataType.Bcd48 or DataType.Bcd64 when value.Scalar is { Length: > 0 } digits
                && digits.Length <= width / 4 && digits.All(char.IsAsciiDigit) => Convert.ToUInt64(digits, 16),
            _ when long.TryParse(value.Scalar, CultureInfo.InvariantCulture, out var negative) && negative < 0 && negative >> (width - 1) == -1 =>
                unchecked((ulong)negative) & (ulong.MaxValue >> (64 - width)),
            _ => value.AsBits(width) ?? 0,
        };
    }

    string? Fault(Field field, DataType stated)
    {
        var type = field.Type.ToWord();
        var (first, count) = field.Block ?? new RegisterBlock(field.Register, field.Count);
        return field switch
        {
            { IsBit: true } when stated is not (DataType.Bool or DataType.Uint16 or DataType.Int16) => "a coil or discrete input is one bit. Write 'type: bool'.",
            { IsBit: false, Type: DataType.Bool } => "'bool' is for coils and discrete inputs. For one bit of a register write 'type: uint16' and 'bit'.",
            { Type: not DataType.Ascii, Length: > 0 } => "'length' applies only to 'type: ascii'. Remove it.",
            { Type: DataType.Ascii or DataType.Bool, NotAvailable.Count: > 0 } => $"'notAvailable' does not apply to 'type: {type}'. Remove it.",
            { Bit: null, BitCount: > 1 } => "'bitCount' needs 'bit', the lowest bit to take.",
            { Bit: not null, Type: not (DataType.Uint16 or DataType.Uint32 or DataType.Uint48 or DataType.Uint64) } => $"'bit' needs an unsigned type, not {type}.",
            { Bit: { } bit } when bit + field.BitCount > field.Bytes * 8 => $"a {type} has bits 0 to {(field.Bytes * 8) - 1}. Lower 'bit' or 'bitCount'.",
            { RegisterBits: 32 } when field.Bytes % 4 != 0 => $"this {type} does not fill 32-bit registers. Write 'registerBits: 16' or choose another type.",
            _ when field.Register < first || field.Register + field.Count > first + count => $"the value lies outside its block, {first} to {first + count - 1}.",
            _ when first + count > Addresses => $"it would end beyond the last register, {Addresses - 1}.",
            _ when count * field.RegisterBits > Meter.MostRegisters * 16 => "the block is longer than a Modbus reply. Shorten it.",
            { Block: null } when count > MaxRegisters => $"a value is read whole, and this one takes {count} registers. Raise the meter's 'maxRegisters'.",
            _ => null,
        };
    }
}
