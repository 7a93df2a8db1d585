namespace Cogeneration.Metering.Configuration;

/// <summary>A device at one Modbus address of a bus.</summary>
public sealed record Meter(string Name, string Bus, int Address)
{
    /// <summary>The most 16-bit registers that Modbus carries in one reply.</summary>
    public const int MostRegisters = 125;

    /// <summary>What the device is, for people. A profile fills it in.</summary>
    public string Model { get; init; } = "";

    /// <summary>The serial number that the device must show in <see cref="SerialRegister"/>.</summary>
    public string? Serial { get; init; }

    public Field? SerialRegister { get; init; }

    public ValueList<StatusBits> Status { get; init; } = [];

    /// <summary>The most registers in one request.</summary>
    public int MaxRegisters { get; init; } = MostRegisters;

    /// <summary>How many unused registers a request may span to join two values.</summary>
    public int MaxSkip { get; init; }

    /// <summary>Where it is longer than the bus's, this pause goes before each request to the meter.</summary>
    public Duration PauseBetweenRequests { get; init; }

    /// <summary>Replaces the bus's timeout for this meter's replies.</summary>
    public Duration? Timeout { get; init; }

    public ValueList<Point> Points { get; init; } = [];
}

/// <summary>The meter reports a fault, and all its readings fail, while the masked bits of the field differ from <paramref name="Healthy"/>.</summary>
public sealed record StatusBits(Field Field, ulong Mask, ulong Healthy = 0, string Meaning = "");
