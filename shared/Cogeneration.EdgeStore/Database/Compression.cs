using System.IO.Compression;

namespace Cogeneration.EdgeStore.Database;

static class Compression
{
    /// <summary>Above any document, checkpoint or batch.</summary>
    const int MostBytes = 32 << 20;

    public static byte[] Pack(ReadOnlySpan<byte> bytes)
    {
        var room = new byte[BrotliEncoder.GetMaxCompressedLength(bytes.Length)];
        return BrotliEncoder.TryCompress(bytes, room, out var length, quality: 4, window: 18)
            ? room[..length]
            : throw new InvalidOperationException("Brotli had no room.");
    }

    /// <exception cref="InvalidDataException">The bytes are not what <see cref="Pack"/> gave.</exception>
    public static byte[] Unpack(byte[] packed)
    {
        for (var size = Math.Max(1024, packed.Length * 4); size <= MostBytes * 4; size *= 4)
        {
            var room = GC.AllocateUninitializedArray<byte>(size);
            using var decoder = default(BrotliDecoder);
            switch (decoder.Decompress(packed, room, out _, out var length))
            {
                case System.Buffers.OperationStatus.Done:
                    return room[..length];
                case not System.Buffers.OperationStatus.DestinationTooSmall:
                    throw new InvalidDataException("A stored record cannot be unpacked.");
            }
        }

        throw new InvalidDataException("A stored record is larger than any that the edge writes.");
    }
}
