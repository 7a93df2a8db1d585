using Cogeneration.Core.Calendar;

namespace Cogeneration.Settlement.Inputs;

/// <summary>Where a fault in a month's inputs lies. A folder's files have the same names.</summary>
static class Sources
{
    public const string Terms = "terms";
    public const string Secondary = "secondary";
    public const string Exchange = "exchange";
    public const string Balancing = "balancing";
    public const string Steps = "steps";

    public static string Outside(Instant time, MarketMonth month) =>
        $"{time.ToAthensText()} is outside {month}, which runs from {month.Start.ToAthensText()} until {month.End.ToAthensText()}.";
}
