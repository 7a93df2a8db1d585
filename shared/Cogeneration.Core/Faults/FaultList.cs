namespace Cogeneration.Core.Faults;

/// <summary>Gathers the faults of an input so that all are reported at once. Beyond <see cref="Limit"/> they are only counted.</summary>
public sealed class FaultList
{
    public const int Limit = 100;

    readonly List<Fault> kept = [];

    public int Count { get; private set; }

    public bool Any => Count > 0;

    public void Add(string where, string message) => Add(new Fault(where, message));

    public void Add(Fault fault)
    {
        if (++Count <= Limit)
        {
            kept.Add(fault);
        }
    }

    public void AddRange(IEnumerable<Fault> faults)
    {
        foreach (var fault in faults)
        {
            Add(fault);
        }
    }

    /// <summary>Runs a step that may refuse. A refusal joins this list, and the result is then null.</summary>
    public T? Gather<T>(Func<T> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (RefusedException refusal)
        {
            AddRange(refusal.Faults);
            return null;
        }
    }

    public IReadOnlyList<Fault> ToList() =>
        Count <= Limit ? [.. kept] : [.. kept, new Fault("", $"and {Count - Limit} more faults")];

    public void ThrowIfAny()
    {
        if (Any)
        {
            throw new RefusedException(ToList());
        }
    }
}
