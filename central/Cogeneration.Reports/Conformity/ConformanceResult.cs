using Cogeneration.Core.Tables;
using Cogeneration.Settlement.Routine;

namespace Cogeneration.Reports.Conformity;

public sealed record ConformanceOptions
{
    public decimal ToleranceMwh { get; init; } = 0.001m;

    /// <summary>For PESR_CHP, as a fraction.</summary>
    public decimal ToleranceSaving { get; init; } = 0.0001m;

    /// <summary>The producer's own heading for any of <see cref="Conformance.Columns"/>.</summary>
    public IReadOnlyDictionary<string, string> Headings { get; init; } = new Dictionary<string, string>();

    public TableOptions Table { get; init; } = TableOptions.Default;
}

/// <summary>An hour in which the producer's routine and ours differ by more than the tolerance.</summary>
public sealed record HourDifference(
    Instant Start, int Line, Verdict Verdict, decimal TheirChpMwh, decimal OurChpMwh, decimal? TheirSaving, decimal? OurSaving);

/// <param name="Verdicts">The hours compared, by our verdict: a workbook proves nothing about a branch that none of its hours takes.</param>
public sealed record ConformanceResult(
    string File,
    decimal ToleranceMwh,
    decimal ToleranceSaving,
    IReadOnlyList<Settlement.Statements.VerdictCount> Verdicts,
    decimal TheirChpMwh,
    decimal OurChpMwh,
    IReadOnlyList<HourDifference> Differences)
{
    public int Hours => Verdicts.Sum(count => count.Hours);

    public bool Conforms => Differences.Count == 0;
}
