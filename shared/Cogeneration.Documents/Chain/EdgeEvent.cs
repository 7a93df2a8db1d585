using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Documents.Chain;

/// <summary>An entry of the edge's event log. The kind is a lower-case word such as <c>clock-step</c>; readers show kinds that they do not know.</summary>
public sealed record EdgeEvent(long Sequence, Instant At, string Kind, string Detail, string Hash) : IChained
{
    public const int MaxDetailLength = 500;

    public ChainHead Head => new(Sequence, Hash);

    /// <summary>The time is cut to the millisecond and the detail to one line, so that storing and sending cannot change what is hashed.</summary>
    public static EdgeEvent After(ChainHead previous, Instant at, string kind, string detail)
    {
        var entry = new EdgeEvent(previous.Sequence + 1, Instant.FromUnixTimeMilliseconds(at.ToUnixTimeMilliseconds()), kind, XmlFields.Clean(detail, MaxDetailLength), "");
        return entry with { Hash = HashChain.Next(previous, entry.Fields()).Hash };
    }

    public IEnumerable<string?> Fields() => [At.ToUtcText(), Kind, Detail];
}
