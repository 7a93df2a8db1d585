using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Statements;

/// <summary>A numbered statement. It never changes.</summary>
/// <param name="PreviousRun">The run of the month's statement before this one.</param>
/// <param name="NetEur">The month's whole amount by this run.</param>
/// <param name="DifferenceEur">That amount less what was issued for the month before.</param>
/// <param name="TotalEur">What this statement pays: its difference unless that is carried, and the differences that were carried to it.</param>
/// <param name="CarriedTo">Annex I.2.1.5: the month whose statement is to pay the difference.</param>
public sealed record IssuedStatement(
    long Id,
    string Number,
    long Run,
    long? PreviousRun,
    string Unit,
    string Producer,
    MarketMonth Month,
    RunKind Kind,
    decimal NetEur,
    decimal DifferenceEur,
    decimal TotalEur,
    MarketMonth? CarriedTo,
    LocalDate? ObjectionsUntil,
    string IssuedBy,
    Instant IssuedAt)
{
    /// <summary>The number of the statement that paid a carried difference. Null while it waits.</summary>
    public string? PaidOn { get; init; }
}

/// <summary>
/// A month has one initial statement and one final. Corrective ones may follow either, since the markets themselves are settled
/// again.
/// </summary>
static class StatementOrder
{
    /// <summary>Why a month with these statements can have none of that kind; null if it can.</summary>
    public static string? Forbids(RunKind kind, List<IssuedStatement> issued) => kind switch
    {
        RunKind.Corrective or RunKind.Final when issued.Count == 0 => "the month has no initial statement yet. Run and issue that first.",
        RunKind.Initial or RunKind.Final when issued.Find(statement => statement.Kind == kind) is { } earlier =>
            $"the month already has its {Core.Formats.Words.ToWord(kind)} statement, {earlier.Number}. If inputs have changed, make a corrective run.",
        _ => null,
    };
}
