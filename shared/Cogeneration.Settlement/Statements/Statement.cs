using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Statements;

/// <summary>
/// What a unit is owed for a month, in the one shape that all schemes share. Every figure is rounded as it is shown and carries its
/// label, so that a stored statement reads the same in any later release. Two are equal when their contents are.
/// </summary>
public sealed record Statement(
    string Unit, MarketMonth Month, Scheme Scheme, string RulesVersion, IReadOnlyList<Figure> Figures, IReadOnlyList<StatementLine> Lines)
{
    /// <summary>Hours by verdict, without zeros, where the routine runs for each hour.</summary>
    public IReadOnlyList<VerdictCount> Verdicts { get; init; } = [];

    /// <summary>The month's verdict, where the routine runs once on the month's sums.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>The sum of the lines: paid to the producer, or charged when negative.</summary>
    public decimal NetEur => Rounded.Cents(Lines.Sum(line => line.SignedEur));

    public decimal ChpMwh => FigureOf(Figure.ChpKey);

    public decimal ContractMwh => FigureOf(Figure.ContractKey);

    public decimal FigureOf(string key) => Figures.First(figure => figure.Key == key).Value;

    public decimal AmountOf(string key) => Lines.First(line => line.Key == key).Eur;

    public bool Equals(Statement? other) =>
        other is not null && (Unit, Month, Scheme, RulesVersion, Verdict) == (other.Unit, other.Month, other.Scheme, other.RulesVersion, other.Verdict)
        && Figures.SequenceEqual(other.Figures) && Lines.SequenceEqual(other.Lines) && Verdicts.SequenceEqual(other.Verdicts);

    public override int GetHashCode() => HashCode.Combine(Unit, Month, NetEur);
}

public sealed record VerdictCount(Verdict Verdict, int Hours);

/// <summary>A quantity or ratio that the amounts rest on. The value's scale is the number of decimals to show.</summary>
public sealed record Figure(string Key, Phrase Label, decimal Value, string Unit)
{
    public const string ChpKey = "chpMwh";
    public const string ContractKey = "contractMwh";

    internal static Figure Energy(string key, Phrase label, decimal mwh) => new(key, label, Rounded.Mwh(mwh), "MWh");

    internal static Figure Ratio(string key, Phrase label, decimal ratio) => new(key, label, Rounded.To(ratio, 6), "");

    internal static Figure Chp(decimal mwh) => Energy(ChpKey, new("CHP electricity at the generator", "Ηλεκτρική ενέργεια ΣΗΘΥΑ στη γεννήτρια"), mwh);

    internal static Figure Contract(decimal mwh) => Energy(ContractKey, new("Contract quantity", "Συμβατική ποσότητα ΣΗΘΥΑ"), mwh);
}
