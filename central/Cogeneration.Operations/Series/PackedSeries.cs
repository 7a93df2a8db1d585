using System.IO.Hashing;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Series;

/// <summary>
/// Rows as bytes, every digit kept: a format byte, the names, the rows in variable-length integers, and a CRC-32. Reading goes through
/// one row at a time in this object's own buffers, so that a month is unpacked in well under a millisecond.
/// </summary>
sealed class PackedSeries
{
    const byte Format = 1;

    // A value's first byte is its scale, 0 to 28, with its sign in the top bit; or else one of these.
    const byte Absent = 0x40;
    const byte Zero = 0x41;
    const byte Negative = 0x80;

    readonly byte[] bytes;
    readonly int rows;
    int position = 1;

    public PackedSeries(byte[] bytes, string what)
    {
        if (bytes is not [Format, _, _, _, _, ..] || !Crc32.Hash(bytes.AsSpan(..^4)).AsSpan().SequenceEqual(bytes.AsSpan(^4..)))
        {
            throw new StorageException($"The stored {what} is damaged. {StorageException.Advice}");
        }

        this.bytes = bytes;
        Names = new string[Next()];
        for (var index = 0; index < Names.Length; index++)
        {
            var length = (int)Next();
            Names[index] = System.Text.Encoding.UTF8.GetString(bytes, position, length);
            position += length;
        }

        Values = new decimal?[Next()];
        rows = (int)Next();
    }

    public string[] Names { get; }

    public long StartMinute { get; private set; }

    public Instant Start => Instant.FromUnixTimeSeconds(StartMinute * 60);

    public int Minutes { get; private set; }

    public int NameIndex { get; private set; }

    public long File { get; private set; }

    public decimal?[] Values { get; }

    public static byte[] Pack(IReadOnlyCollection<SeriesRow> rows)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        var names = rows.Select(row => row.Name).Distinct().Index().ToDictionary(name => name.Item, name => name.Index);
        writer.Write(Format);
        writer.Write7BitEncodedInt(names.Count);
        foreach (var name in names.OrderBy(name => name.Value))
        {
            writer.Write(name.Key);
        }

        writer.Write7BitEncodedInt(rows.FirstOrDefault()?.Values.Length ?? 0);
        writer.Write7BitEncodedInt(rows.Count);
        var previous = 0L;
        foreach (var row in rows.OrderBy(row => row.Start))
        {
            var minute = row.Start.ToUnixTimeSeconds() / 60;
            foreach (var number in (ReadOnlySpan<long>)[minute - previous, row.Minutes, names[row.Name], row.File])
            {
                writer.Write7BitEncodedInt64(number);
            }

            previous = minute;
            Array.ForEach(row.Values, value => Write(writer, value));
        }

        writer.Write(Crc32.Hash(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    /// <summary>Shows each row in turn through this object's properties. It can be done once.</summary>
    public void ForEach(Action<PackedSeries> take)
    {
        for (var row = 0; row < rows; row++)
        {
            StartMinute += (long)Next();
            (Minutes, NameIndex, File) = ((int)Next(), (int)Next(), (long)Next());
            for (var column = 0; column < Values.Length; column++)
            {
                Values[column] = NextValue();
            }

            take(this);
        }
    }

    public List<T> Select<T>(Func<PackedSeries, T> make)
    {
        var made = new List<T>(rows);
        ForEach(row => made.Add(make(row)));
        return made;
    }

    public List<SeriesRow> ToRows() => Select(row => new SeriesRow(row.Start, row.Minutes, Names[row.NameIndex], [.. row.Values], row.File));

    static void Write(BinaryWriter writer, decimal? value)
    {
        if (value is not { } number || number == 0)
        {
            writer.Write(value is null ? Absent : Zero);
            return;
        }

        Span<int> bits = stackalloc int[4];
        decimal.GetBits(number, bits);
        writer.Write((byte)(number.Scale | (number < 0 ? Negative : 0)));
        writer.Write7BitEncodedInt64(unchecked(((long)bits[1] << 32) | (uint)bits[0]));
        writer.Write7BitEncodedInt(bits[2]);
    }

    decimal? NextValue()
    {
        var head = bytes[position++];
        if (head is Absent or Zero)
        {
            return head == Zero ? 0 : null;
        }

        var (low, high) = (Next(), Next());
        return unchecked(new decimal((int)low, (int)(low >> 32), (int)high, (head & Negative) != 0, (byte)(head & ~Negative)));
    }

    ulong Next()
    {
        var number = 0UL;
        for (var shift = 0; ; shift += 7)
        {
            var part = bytes[position++];
            number |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return number;
            }
        }
    }
}
