namespace Cogeneration.Operations.Storage;

/// <summary>Which part of a long list is wanted. Values out of range are brought within it.</summary>
public sealed record Page(int Skip = 0, int Take = 100)
{
    public const int MaxTake = 10_000;

    public int Skip { get; } = Math.Max(Skip, 0);

    public int Take { get; } = Math.Clamp(Take, 1, MaxTake);
}
