namespace Cogeneration.Metering.Tracks;

/// <summary>An accepted reading. A counter's value is what it has counted since its track began, so it never falls.</summary>
/// <param name="Ms">Unix time in milliseconds.</param>
/// <param name="Step">How it follows the sample before it.</param>
public readonly record struct Sample(long Ms, decimal Value, Step Step);

public enum Step
{
    /// <summary>Nothing is known before it.</summary>
    First,

    /// <summary>No more than <c>maxGap</c> later.</summary>
    Close,

    /// <summary>After a gap in which the counter can neither have been reset nor have gone all the way round.</summary>
    BoundedGap,

    Gap,
}
