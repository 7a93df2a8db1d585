namespace Cogeneration.Modbus.Rtu;

/// <summary>
/// The requests whose replies may still come. An RTU reply names neither its request nor its registers, so a late one
/// can be told from the one awaited only by keeping count. A device answers in the order in which it was asked.
/// </summary>
sealed class OwedReplies
{
    /// <summary>A device that never answers the one request it is asked would otherwise lengthen the list with every attempt.</summary>
    const int Longest = 1024;

    readonly List<Entry> entries = [];

    public void Add(ReadRequest request, Deadline givenUp)
    {
        entries.RemoveAll(entry => entry.GivenUp.HasPassed);
        if (entries.Count == Longest)
        {
            entries.RemoveAt(0);
        }

        entries.Add(new Entry(request, givenUp));
    }

    /// <summary>Until when a reply may still come that would pass for this request's, but holds other registers.</summary>
    public Deadline? Lookalike(ReadRequest request)
    {
        foreach (var (other, givenUp, _) in entries)
        {
            if (other != request && (other.Unit, other.Function, other.DataBytes) == (request.Unit, request.Function, request.DataBytes) && !givenUp.HasPassed)
            {
                return givenUp;
            }
        }

        return null;
    }

    /// <summary>
    /// Strikes out the oldest request that the reply fits, and the older ones of that device, which it has passed over.
    /// True if no later reply is worth waiting for.
    /// </summary>
    public bool Settle(ReadOnlySpan<byte> reply)
    {
        var index = 0;
        while (index < entries.Count && entries[index].Request.Mismatch(reply) is not null)
        {
            index++;
        }

        if (index == entries.Count)
        {
            return false;
        }

        var (settled, last) = (entries[index], entries[^1]);
        var isFinal = index == entries.Count - 1 || (settled.WasServed && settled.Request == last.Request);
        for (; index >= 0; index--)
        {
            if (entries[index].Request.Unit == settled.Request.Unit)
            {
                entries.RemoveAt(index);
            }
        }

        return isFinal;
    }

    /// <summary>
    /// The request got one reply though it was asked more often. Most likely the others were lost, so a repeat of it need not wait
    /// for them. They stay owed, because they must not pass for other registers.
    /// </summary>
    public void Served(ReadRequest request)
    {
        for (var i = 0; i < entries.Count; i++)
        {
            entries[i] = entries[i] with { WasServed = entries[i].WasServed || entries[i].Request == request };
        }
    }

    readonly record struct Entry(ReadRequest Request, Deadline GivenUp, bool WasServed = false);
}
