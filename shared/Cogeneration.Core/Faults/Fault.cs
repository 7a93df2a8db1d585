namespace Cogeneration.Core.Faults;

/// <summary>One thing wrong with an input: where it is (file, line, column or key), and what is wrong and what to do about it.</summary>
public sealed record Fault(string Where, string Message)
{
    public override string ToString() => Where.Length == 0 ? Message : $"{Where}: {Message}";
}
