using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Documents.Messages;
using MQTTnet.Channel;
using MQTTnet.Exceptions;

namespace Cogeneration.Operations.Broker;

/// <summary>
/// MQTTnet allocates whatever length a packet declares, up to 256 MB. This follows the packet boundaries in the bytes that pass
/// (MQTT 5, 2.1.4) and fails the read that would complete a length beyond the limit.
/// </summary>
sealed class BoundedChannel(IMqttChannel inner, Action tooLarge) : IMqttChannel
{
    const int MaxControlBytes = 16 << 10;
    const int PublishType = 3;

    int headerBytes;
    long length;
    long limit;
    long bodyLeft;

    public X509Certificate2 ClientCertificate => inner.ClientCertificate;

    public EndPoint RemoteEndPoint => inner.RemoteEndPoint;

    public EndPoint LocalEndPoint => inner.LocalEndPoint;

    public bool IsSecureConnection => inner.IsSecureConnection;

    public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

    public Task DisconnectAsync(CancellationToken cancellationToken) => inner.DisconnectAsync(cancellationToken);

    public Task WriteAsync(ReadOnlySequence<byte> buffer, bool isEndOfPacket, CancellationToken cancellationToken) => inner.WriteAsync(buffer, isEndOfPacket, cancellationToken);

    public async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        var read = await inner.ReadAsync(buffer, offset, count, cancellationToken);
        Follow(buffer.AsSpan(offset, Math.Max(read, 0)));
        return read;
    }

    public void Dispose() => inner.Dispose();

    void Follow(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var used = (int)Math.Clamp(bodyLeft, 1, bytes.Length);
            if (bodyLeft > 0)
            {
                bodyLeft -= used;
            }
            else if (headerBytes++ == 0)
            {
                (length, limit) = (0, bytes[0] >> 4 == PublishType ? Topics.MaxPacketBytes : MaxControlBytes);
            }
            else
            {
                length |= (bytes[0] & 0x7FL) << (7 * (headerBytes - 2));
                if (length > limit || headerBytes > 5)
                {
                    tooLarge();
                    throw new MqttCommunicationException("The packet is larger than the limit.");
                }

                if (bytes[0] < 0x80)
                {
                    (bodyLeft, headerBytes) = (length, 0);
                }
            }

            bytes = bytes[used..];
        }
    }
}
