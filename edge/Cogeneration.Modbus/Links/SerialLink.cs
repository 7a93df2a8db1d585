using System.Diagnostics.CodeAnalysis;
using System.IO.Ports;

namespace Cogeneration.Modbus.Links;

/// <summary>A serial port, read by blocking calls because its asynchronous ones ignore the timeout. It is opened by its path each time.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Close disposes the port, and the link can then be opened again.")]
sealed class SerialLink(SerialLine line) : ILink
{
    readonly byte[] scratch = new byte[512];
    SerialPort? port;

    /// <summary>A start bit, eight data bits, parity and a stop bit.</summary>
    public TimeSpan ByteTime => TimeSpan.FromSeconds(11.0 / line.Baud);

    public void Open(TimeSpan timeout)
    {
        try
        {
            port = new SerialPort(line.Device, line.Baud, line.Parity, 8, line.StopBits == 2 ? StopBits.Two : StopBits.One) { WriteTimeout = Milliseconds(timeout) };
            port.Open();
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            var cause = !OperatingSystem.IsWindows() && !File.Exists(line.Device) ? "there is no such device"
                : error is UnauthorizedAccessException ? "another program holds it, or this user may not use it (on Linux, join the group dialout)"
                : $"{error.Message.TrimEnd('.')}; check that it is a serial port that takes this baud rate and parity";
            throw new IOException($"cannot open {line.Device}: {cause}", error);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            bytes.CopyTo(scratch);
            port!.Write(scratch, 0, bytes.Length);
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            throw Lost(error);
        }
    }

    public int Read(Span<byte> buffer, TimeSpan wait)
    {
        try
        {
            if (wait <= TimeSpan.Zero && port!.BytesToRead == 0)
            {
                return 0;
            }

            port!.ReadTimeout = Milliseconds(wait);
            var count = port.Read(scratch, 0, Math.Min(buffer.Length, scratch.Length));
            scratch.AsSpan(0, count).CopyTo(buffer);
            return count > 0 ? count : throw new EndOfStreamException();
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            throw Lost(error);
        }
    }

    public void Close()
    {
        try
        {
            port?.Dispose();
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            // A port whose adapter is gone cannot be flushed, and its handle is released all the same.
        }

        port = null;
    }

    static int Milliseconds(TimeSpan wait) => Math.Max(1, (int)Math.Ceiling(wait.TotalMilliseconds));

    static bool IsPortFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException or TimeoutException or OperationCanceledException;

    IOException Lost(Exception error) => new($"lost {line.Device}; the adapter may be unplugged", error);
}
