using System.Globalization;
using System.Numerics;
using System.Text;
using Cogeneration.Metering.Configuration;
using Cogeneration.Metering.Readings;

namespace Cogeneration.Metering.Decoding;

/// <summary>From a field's bytes, as they came on the wire, to its value. A coil or discrete input is one byte, 0 or 1.</summary>
public static class FieldDecoder
{
    /// <summary>No measurement is this large: a number of this size or more is taken for garbage.</summary>
    public const decimal Limit = 1e20m;

    /// <summary>The unscaled number, or why there is none.</summary>
    public static ReadingStatus Number(Field field, ReadOnlySpan<byte> wire, out decimal value)
    {
        value = 0;
        if (field.Type == DataType.Ascii)
        {
            const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
            return Valid(decimal.TryParse(Ascii(field, wire), Plain, CultureInfo.InvariantCulture, out value) && Math.Abs(value) < Limit);
        }

        if (!TryBits(field, wire, out var bits))
        {
            return ReadingStatus.NotAvailable;
        }

        switch (field.Type)
        {
            case DataType.Float32:
                return Valid(TryFloat(BitConverter.UInt32BitsToSingle((uint)bits), out value));
            case DataType.Float64:
                return Valid(TryFloat(BitConverter.UInt64BitsToDouble(bits), out value));
            case DataType.Bcd16 or DataType.Bcd32 or DataType.Bcd48 or DataType.Bcd64:
                return Valid(TryBcd(bits, out value));
            case DataType.Int16 or DataType.Int32 or DataType.Int48 or DataType.Int64:
                var unused = 64 - (field.Bytes * 8);
                value = unchecked((long)(bits << unused)) >> unused;
                return ReadingStatus.Good;
            default:
                value = bits;
                return ReadingStatus.Good;
        }
    }

    /// <summary>The field's bits, or those that it selects. False for a "not available" pattern, which is matched on all of them.</summary>
    public static bool TryBits(Field field, ReadOnlySpan<byte> wire, out ulong bits)
    {
        bits = field.IsBit ? wire[0] : 0UL;
        var words = field.Bytes / 2;
        var (reversed, high) = (field.Order is ByteOrder.Cdab or ByteOrder.Dcba, HighByte(field));
        for (var i = 0; i < words; i++)
        {
            var at = 2 * (reversed ? words - 1 - i : i);
            bits = (bits << 16) | ((ulong)wire[at + high] << 8) | wire[at + 1 - high];
        }

        for (var i = 0; i < field.NotAvailable.Count; i++)
        {
            if (field.NotAvailable[i] == bits)
            {
                return false;
            }
        }

        if (field.Bit is { } lowest)
        {
            bits = (bits >> lowest) & (ulong.MaxValue >> (64 - field.BitCount));
        }

        return true;
    }

    /// <summary>The field as a serial number is written, or null where it holds no value.</summary>
    public static string? Text(Field field, ReadOnlySpan<byte> wire) =>
        field.Type == DataType.Ascii ? Ascii(field, wire)
        : Number(field, wire, out var number) == ReadingStatus.Good ? number.ToString(CultureInfo.InvariantCulture)
        : null;

    /// <summary>Text runs from the first register to the last in every order: only the swap of bytes applies to it.</summary>
    static string Ascii(Field field, ReadOnlySpan<byte> wire)
    {
        var text = new StringBuilder(field.Length);
        for (var i = 0; i < field.Length; i++)
        {
            var code = wire[i ^ HighByte(field)];
            if (code != 0)
            {
                text.Append(code is >= 0x20 and < 0x7F ? (char)code : '?');
            }
        }

        return text.ToString().Trim();
    }

    static int HighByte(Field field) => field.Order is ByteOrder.Badc or ByteOrder.Dcba ? 1 : 0;

    static ReadingStatus Valid(bool valid) => valid ? ReadingStatus.Good : ReadingStatus.NotANumber;

    /// <summary>
    /// A whole number exactly, any other as the shortest decimal that names the same float.
    /// A cast would keep only 7 or 15 digits, and make a large counter coarser than the meter has it.
    /// </summary>
    static bool TryFloat<T>(T number, out decimal value)
        where T : IBinaryFloatingPointIeee754<T>
    {
        value = 0;
        if (!T.IsFinite(number) || double.CreateTruncating(T.Abs(number)) >= (double)Limit)
        {
            return false;
        }

        if (T.IsInteger(number))
        {
            value = (decimal)Int128.CreateTruncating(number);
            return true;
        }

        Span<char> digits = stackalloc char[32];
        return number.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture)
            && decimal.TryParse(digits[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    static bool TryBcd(ulong bits, out decimal value)
    {
        var (number, valid) = (0UL, true);
        for (var shift = 60; shift >= 0; shift -= 4)
        {
            var digit = (bits >> shift) & 0xF;
            (number, valid) = ((number * 10) + digit, valid && digit <= 9);
        }

        value = number;
        return valid;
    }
}
