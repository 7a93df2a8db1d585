namespace Cogeneration.Core.Tables;

/// <summary>What the numbers of a column, or of a whole table, show about the decimal mark. It settles <c>1.234</c>, or leaves it open.</summary>
sealed class DecimalEvidence
{
    /// <summary>A stray edit must not turn a column of decimals into thousands: one proof speaks for at most this many open numbers.</summary>
    const int OpenPerProof = 10;

    readonly int points;
    readonly int commas;
    readonly int open;
    readonly bool grouped;

    public DecimalEvidence(IEnumerable<Cell> cells)
    {
        foreach (var text in cells.Select(cell => cell.Value).OfType<string>())
        {
            var number = WrittenNumber.Read(text);
            points += number.Proves == DecimalMark.Point ? 1 : 0;
            commas += number.Proves == DecimalMark.Comma ? 1 : 0;
            open += number.IsAmbiguous ? 1 : 0;
            grouped |= number.Grouped && number.Proves is not null;
            HasUngroupedThousands |= number is { Grouped: false, IsAmbiguous: false } && Math.Abs(number.WithPoint ?? number.WithComma ?? 0) >= 1000;
        }
    }

    public bool IsSilent => points == 0 && commas == 0;

    public DecimalMark? Proven => points > 0 == commas > 0 ? null : points > 0 ? DecimalMark.Point : DecimalMark.Comma;

    /// <summary>Whoever wrote <c>12345</c> does not group thousands.</summary>
    public bool HasUngroupedThousands { get; }

    /// <summary>The decimal mark for a number whose one separator is <paramref name="seen"/>.</summary>
    public DecimalMark? Decide(DecimalMark seen) =>
        Proven == seen || grouped || (!HasUngroupedThousands && (points + commas) * OpenPerProof >= open) ? Proven : null;
}
