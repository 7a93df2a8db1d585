namespace Cogeneration.Modbus.Links;

/// <summary>A stream of bytes to a device. Every failure is an <see cref="IOException"/> whose message is fit for people.</summary>
interface ILink
{
    /// <summary>How long one byte takes on the line, where that is known.</summary>
    TimeSpan ByteTime { get; }

    /// <summary>The clock by which <see cref="Read"/> waits. A wire keeps real time, whatever clock stamps the readings.</summary>
    TimeProvider Clock => TimeProvider.System;

    void Open(TimeSpan timeout);

    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>What has arrived, waiting that long for the first byte. Zero if nothing came.</summary>
    int Read(Span<byte> buffer, TimeSpan wait);

    void Close();
}
