using System.Security.Cryptography;
using System.Text;

namespace Cogeneration.EdgeStore.Readings;

/// <summary>Readings that are stored together, all of one hour and one era.</summary>
/// <param name="HorizonMs">No later batch has a reading before this.</param>
public sealed record Batch(long Era, long FirstMs, long LastMs, long HorizonMs, int Count, byte[] Packed)
{
    /// <param name="readings">At least one.</param>
    public static Batch Of(long era, ReadOnlySpan<PlacedReading> readings, long horizonMs)
    {
        var (first, last) = (long.MaxValue, long.MinValue);
        foreach (var reading in readings)
        {
            (first, last) = (Math.Min(first, reading.Ms), Math.Max(last, reading.Ms));
        }

        return new Batch(era, first, last, horizonMs, readings.Length, PackedReadings.Pack(readings));
    }

    public IEnumerable<PlacedReading> Readings() => PackedReadings.Unpack(Packed);

    /// <summary>Covers this batch and, through the hash before it, every earlier one.</summary>
    internal byte[] HashAfter(byte[] previous, long id)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(previous);
        hash.AppendData(Encoding.ASCII.GetBytes($"{id},{Era},{FirstMs},{LastMs},{HorizonMs},{Count},"));
        hash.AppendData(Packed);
        return hash.GetHashAndReset();
    }
}

sealed record StoredBatch(long Id, byte[] Hash, Batch Batch);
