namespace Cogeneration.Trials;

/// <summary>What a trial did, as counts by kind, and each promise that it saw broken.</summary>
sealed class TrialResult
{
    public SortedDictionary<string, long> Counts { get; } = new(StringComparer.Ordinal);

    public List<string> Breaches { get; } = [];

    public void Count(string what, long times = 1) => Counts[what] = Counts.GetValueOrDefault(what) + times;

    public void Expect(bool holds, string breach)
    {
        if (!holds)
        {
            Breaches.Add(breach);
        }
    }

    public override string ToString() =>
        string.Join('\n', Counts.Select(count => $"{count.Value,12:N0}  {count.Key}").Concat(Breaches).Append($"{Breaches.Count} breaches"));
}
