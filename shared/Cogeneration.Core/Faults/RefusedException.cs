namespace Cogeneration.Core.Faults;

/// <summary>Input or a request was refused, and nothing was stored. Programs print the faults and exit with 1.</summary>
public class RefusedException(IReadOnlyList<Fault> faults) : Exception(string.Join('\n', faults))
{
    public RefusedException(string where, string message)
        : this([new Fault(where, message)])
    {
    }

    public IReadOnlyList<Fault> Faults { get; } = faults;
}
