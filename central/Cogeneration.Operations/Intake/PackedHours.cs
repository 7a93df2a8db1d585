using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Hours;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>
/// Hours as stored for reading, so that a run parses no XML. After a format byte comes each hour: its start, its seals and its quantities.
/// A text is written in full the first time and by its number after that. Digests of readings stay in the signed file.
/// </summary>
static class PackedHours
{
    const byte Format = 1;

    public static byte[] Pack(IReadOnlyList<ReportedHour> hours)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        var texts = new Dictionary<string, int>();
        void WriteText(string text)
        {
            var isNew = texts.TryAdd(text, texts.Count);
            writer.Write7BitEncodedInt(texts[text]);
            if (isNew)
            {
                writer.Write(text);
            }
        }

        void WriteAll<T>(IReadOnlyList<T> items, Action<T> write)
        {
            writer.Write7BitEncodedInt(items.Count);
            foreach (var item in items)
            {
                write(item);
            }
        }

        writer.Write(Format);
        WriteAll(hours, hour =>
        {
            writer.Write((int)(hour.Start.ToUnixTimeSeconds() / NodaConstants.SecondsPerHour));
            WriteAll(hour.Seals, WriteText);
            WriteAll(hour.Hour.Quantities, quantity =>
            {
                WriteText(quantity.Name);
                writer.Write(quantity.Kwh);
                writer.Write(quantity.Reliable);
                WriteAll(quantity.Reasons, reason => WriteText(reason.ToString()));
            });
        });
        return bytes.ToArray();
    }

    public static ReportedHour[] Unpack(byte[] packed)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        var texts = new List<string>();
        Func<string> text = () =>
        {
            var number = reader.Read7BitEncodedInt();
            if (number == texts.Count)
            {
                texts.Add(reader.ReadString());
            }

            return texts[number];
        };
        Func<Reason> reason = () => Reason.TryParse(text(), out var parsed) ? parsed : throw new FormatException();
        Func<SecondaryQuantity> quantity = () => new(text(), reader.ReadDecimal(), reader.ReadBoolean(), ReadAll(reader, reason));
        try
        {
            return reader.ReadByte() != Format ? throw new FormatException() : ReadAll(reader, () =>
            {
                var start = Instant.FromUnixTimeSeconds((long)reader.ReadInt32() * NodaConstants.SecondsPerHour);
                var seals = ReadAll(reader, text);
                return new ReportedHour(new SecondaryHour(start, ReadAll(reader, quantity)), seals);
            });
        }
        catch (Exception error) when (error is FormatException or IOException or ArgumentException)
        {
            throw new StorageException($"Stored hours are damaged. {StorageException.Advice}");
        }
    }

    static T[] ReadAll<T>(BinaryReader reader, Func<T> read)
    {
        var count = reader.Read7BitEncodedInt();
        var items = count == 0 ? [] : count > 0 && count < reader.BaseStream.Length ? new T[count] : throw new FormatException();
        for (var i = 0; i < count; i++)
        {
            items[i] = read();
        }

        return items;
    }
}
