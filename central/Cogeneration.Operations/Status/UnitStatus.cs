using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Settlement.Inputs;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Status;

public enum MonthlyFileState
{
    NotEnrolled,
    Awaited,

    /// <summary>Not in by the end of the 8th.</summary>
    Late,

    /// <summary>None is in, and the plant's latest document was refused.</summary>
    Refused,
    Received,
    ReceivedLate,
}

public enum NextStep
{
    CompleteRegistry,
    EnrolEdge,
    AwaitFile,
    ChaseFile,
    ImportMarketData,
    Check,
    DecideSubstitutes,

    /// <summary>A run failed on the inputs as they stand.</summary>
    MendInputs,
    RunInitial,
    RunCorrective,
    RunFinal,
    Issue,
    AnswerObjection,

    /// <summary>For the period of objections to end, or for the final settlement to come near.</summary>
    Wait,
    Done,
}

/// <summary>The next thing to do, and the last day for it where there is one.</summary>
public sealed record Next(NextStep Step, Phrase What, LocalDate? DueOn = null)
{
    public bool IsOverdue { get; init; }
}

/// <summary>How much the checks found in the data as it stands.</summary>
public sealed record CheckSummary(int Findings, int UnreliableHours);

/// <summary>Where one unit stands for a month.</summary>
public sealed record UnitStatus(string Unit, string Name, string Producer, Scheme Scheme)
{
    public IReadOnlyList<Lack> Lacks { get; init; } = [];

    public MonthlyFileState File { get; init; }

    /// <summary>Its seal, last contact and last refusal. Null until an edge is enrolled.</summary>
    public UnitDelivery? Delivery { get; init; }

    public IReadOnlyList<Phrase> MissingMarketData { get; init; } = [];

    /// <summary>Null where the checks have not been made since the data last changed.</summary>
    public CheckSummary? Checks { get; init; }

    public int UndecidedSubstitutes { get; init; }

    public int UnansweredObjections { get; init; }

    /// <summary>The newest run that the actor may see; a trial only where there is no other.</summary>
    public Run? Run { get; init; }

    /// <summary>Whether that run's inputs still stand.</summary>
    public bool RunIsCurrent { get; init; }

    /// <summary>The month's last statement.</summary>
    public IssuedStatement? Statement { get; init; }

    /// <summary>This month's differences that no statement has paid yet.</summary>
    public decimal WaitingEur { get; init; }

    public Next Next { get; init; } = null!;
}
