namespace Cogeneration.Metering.Configuration;

/// <summary>Where one value lies in a meter, and how it is encoded. <paramref name="Register"/> is the zero-based address on the wire.</summary>
public sealed record Field(RegisterTable Table, int Register, DataType Type, ByteOrder Order = ByteOrder.Abcd)
{
    /// <summary>The characters of an <see cref="DataType.Ascii"/> field.</summary>
    public int Length { get; init; }

    /// <summary>The lowest bit to take from an unsigned integer, counted from 0. Null takes the whole value.</summary>
    public int? Bit { get; init; }

    public int BitCount { get; init; } = 1;

    /// <summary>16, or 32 for an Enron-style device that puts four bytes at each address.</summary>
    public int RegisterBits { get; init; } = 16;

    /// <summary>Raw patterns, most significant byte first, by which the meter says that it has no value.</summary>
    public ValueList<ulong> NotAvailable { get; init; } = [];

    /// <summary>Some models lack the register, and its absence is no fault.</summary>
    public bool Optional { get; init; }

    /// <summary>The meter gives this field only inside a read of exactly these registers.</summary>
    public RegisterBlock? Block { get; init; }

    public bool IsBit => Table is RegisterTable.Coil or RegisterTable.Discrete;

    public int Bytes => Type switch
    {
        DataType.Bool => 1,
        DataType.Int16 or DataType.Uint16 or DataType.Bcd16 => 2,
        DataType.Int32 or DataType.Uint32 or DataType.Bcd32 or DataType.Float32 => 4,
        DataType.Int48 or DataType.Uint48 or DataType.Bcd48 => 6,
        DataType.Ascii => Length + (Length % 2),
        _ => 8,
    };

    /// <summary>How many addresses the field takes.</summary>
    public int Count => IsBit ? 1 : ((Bytes * 8) + RegisterBits - 1) / RegisterBits;
}

public readonly record struct RegisterBlock(int Register, int Count);

public enum RegisterTable
{
    Holding,
    Input,
    Coil,
    Discrete,
}

[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "Meter manuals and plant.yaml name the types so.")]
public enum DataType
{
    Int16,
    Uint16,
    Int32,
    Uint32,
    Int48,
    Uint48,
    Int64,
    Uint64,
    Float32,
    Float64,
    Bcd16,
    Bcd32,
    Bcd48,
    Bcd64,
    Ascii,

    /// <summary>A coil or a discrete input.</summary>
    Bool,
}

/// <summary>How the bytes arrive, where A is the most significant.</summary>
public enum ByteOrder
{
    Abcd,

    /// <summary>The words are reversed.</summary>
    Cdab,

    /// <summary>The bytes of each word are swapped.</summary>
    Badc,

    Dcba,
}
