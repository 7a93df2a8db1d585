using Cogeneration.Settlement.Declarations;

namespace Cogeneration.Operations.Declarations;

public enum DeclarationState
{
    /// <summary>A first declaration that passed validation, or an amendment that the operator accepted.</summary>
    Accepted,
    Pending,
    Rejected,

    /// <summary>Not decided by its deadline. Our reading: it then has no effect.</summary>
    Lapsed,

    /// <summary>Followed by another amendment for the same gate before it was decided.</summary>
    Replaced,
}

public sealed record DeclarationDecision(string By, Instant At, string? Reason);

/// <summary>A declaration or an amendment on record, in the state that it had when it was read.</summary>
public sealed record SubmittedDeclaration(
    long Id,
    string Unit,
    LocalDate Day,
    Gate Gate,
    DeclarationState State,
    string SubmittedBy,
    Instant SubmittedAt,
    Instant? DecideBy,
    DeclarationDecision? Decision,
    string? Evidence,
    string? NonAvailability,
    string? AttachmentName,
    Instant CoversFrom,
    int PeriodMinutes,
    IReadOnlyList<DeclaredPeriod> Periods)
{
    public decimal TotalMwh => Periods.Sum(period => period.Mwh);
}

/// <summary>A period's figure in force, and the submission that it comes from.</summary>
public sealed record AcceptedPeriod(string Unit, Instant Start, int Minutes, decimal Mwh, long Declaration, Gate Gate);

/// <summary>
/// What a producer needs in order to declare a day: the limit, the deadlines, and the figures in force or else the limit in every period.
/// </summary>
public sealed record DeclarationForm(
    string Unit, LocalDate Day, int PeriodMinutes, decimal LimitMwh, IReadOnlyList<GateDeadline> Deadlines, bool IsAmendment,
    IReadOnlyList<DeclaredPeriod> Periods);

/// <summary>Art. 15.6: the operator tells the regulator of a unit that amends systematically.</summary>
public sealed record AmendmentCount(string Unit, int DaysDeclared, int DaysAmended, int Amendments, int Accepted, int Rejected);
