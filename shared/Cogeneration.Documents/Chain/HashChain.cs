using System.Globalization;
using System.Text;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;

namespace Cogeneration.Documents.Chain;

/// <summary>The last entry of a log. Entries are numbered from 1.</summary>
public sealed record ChainHead(long Sequence, string Hash)
{
    public static ChainHead Empty { get; } = new(0, new string('0', 64));
}

/// <summary>An entry of a chained log, such as the edge's events.</summary>
public interface IChained
{
    long Sequence { get; }

    /// <summary>As stored.</summary>
    string Hash { get; }

    /// <summary>Everything that the hash protects, besides the sequence number.</summary>
    IEnumerable<string?> Fields();
}

/// <summary>Each entry's hash covers the one before, so that no entry can be changed or removed without changing the head.</summary>
public static class HashChain
{
    /// <summary>SHA-256 of the previous hash, the new number and the fields, each as <c>length:text,</c> with the length in UTF-8 bytes. Null is <c>-,</c>.</summary>
    public static ChainHead Next(ChainHead previous, params IEnumerable<string?> fields)
    {
        var sequence = previous.Sequence + 1;
        var text = new StringBuilder();
        foreach (var field in fields.Prepend(sequence.ToString(CultureInfo.InvariantCulture)).Prepend(previous.Hash))
        {
            text.Append(field is null ? "-," : $"{Encoding.UTF8.GetByteCount(field)}:{field},");
        }

        return new ChainHead(sequence, Sha256.Of(text.ToString()));
    }

    /// <summary>Every break in entries that should follow <paramref name="after"/> and, if it is given, end at <paramref name="head"/>.</summary>
    public static IEnumerable<Fault> Breaks(IEnumerable<IChained> entries, ChainHead after, ChainHead? head = null, string log = "log")
    {
        var last = after;
        foreach (var entry in entries)
        {
            if (entry.Sequence <= last.Sequence)
            {
                yield return new Fault($"{log}, entry {entry.Sequence}", $"it follows entry {last.Sequence}: the log was rolled back or reordered.");
            }
            else if (entry.Sequence - 1 > last.Sequence)
            {
                yield return Missing(log, last.Sequence + 1, entry.Sequence - 1);
            }
            else if (Next(last, entry.Fields()).Hash != entry.Hash)
            {
                yield return new Fault($"{log}, entry {entry.Sequence}", "its hash does not match: it, or the entry before it, was altered.");
            }

            last = new ChainHead(entry.Sequence, entry.Hash);
        }

        if (head is not null && head != last)
        {
            yield return head.Sequence > last.Sequence
                ? Missing(log, last.Sequence + 1, head.Sequence)
                : new Fault(log, $"it reaches entry {last.Sequence}, which is not the head that was signed (entry {head.Sequence}): the log was rolled back or rewritten.");
        }
    }

    static Fault Missing(string log, long first, long last) =>
        new(log, first == last ? $"entry {first} is missing: it was deleted." : $"entries {first} to {last} are missing: they were deleted.");
}
