using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;

namespace Cogeneration.Operations.Registry;

public enum AnnexStep
{
    Queried,
    Answered,
    Approved,
    Rejected,
    Revoked,
}

public enum AnnexState
{
    NotSubmitted,
    UnderReview,
    Queried,
    Approved,
    TacitlyApproved,
    Rejected,
    Revoked,
    Expired,
}

public sealed record AnnexEvent
{
    public required LocalDate On { get; init; }

    public required AnnexStep Step { get; init; }

    public string? Note { get; init; }
}

/// <summary>An annex's state, and the day on which it began.</summary>
public sealed record AnnexStanding(AnnexState State, LocalDate Since)
{
    public bool IsApproved => State is AnnexState.Approved or AnnexState.TacitlyApproved;

    /// <summary>The last day on which central can still query or decide.</summary>
    public LocalDate? DecisionDueOn => State == AnnexState.UnderReview ? Since.PlusDays(Annex.DaysToDecide) : null;

    /// <summary>The last day for central to set the routine up.</summary>
    public LocalDate? RoutineDueOn => IsApproved ? Since.PlusDays(Annex.DaysToSetUp) : null;

    public override string ToString() =>
        $"{State.ToWord().Replace('-', ' ')} {(State == AnnexState.NotSubmitted ? "until" : "since")} {Since.ToIsoText()}";
}

/// <summary>
/// Annex I.1.3: a unit's technical annex, submitted on <see cref="RegistryEntry.From"/>. Annexes with different references stand side by
/// side, so that an approved one holds while its successor is reviewed.
/// </summary>
public sealed record Annex : RegistryEntry
{
    public const int DaysToDecide = 30;
    public const int DaysToSetUp = 45;

    public required string Unit { get; init; }

    public required string Reference { get; init; }

    /// <summary>In order of date.</summary>
    public IReadOnlyList<AnnexEvent> Events { get; init; } = [];

    internal override string Slot => Reference;

    public override (EntryKind Kind, string Subject) Identify() => (EntryKind.Annex, Unit);

    /// <summary>Thirty days without a query or a decision approve it. Our reading: the answer to a query starts the thirty days again.</summary>
    public AnnexStanding StandingOn(LocalDate day)
    {
        if (day < From || day > Until)
        {
            return day < From ? new(AnnexState.NotSubmitted, From) : new(AnnexState.Expired, Until!.Value.PlusDays(1));
        }

        var standing = new AnnexStanding(AnnexState.UnderReview, From);
        foreach (var happening in Events.Where(happening => happening.On <= day))
        {
            standing = Lapsed(standing, happening.On);
            standing = After(standing, happening) ?? standing;
        }

        return Lapsed(standing, day);
    }

    internal override void Check(EntryCheck check)
    {
        check.Refers("unit", EntryKind.Unit, Unit);
        check.Text("reference", Reference);
        foreach (var (index, happening) in Events.Index())
        {
            var at = $"events[{index + 1}]";
            check.Text($"{at}.note", happening.Note);
            check.That(happening.On <= check.Today, $"{at}.on", "this day has not come yet. Record what has happened.");
            if (!check.That(
                happening.On >= (index == 0 ? From : Events[index - 1].On), $"{at}.on", "list the events in order of date, from the submission on.")
                || !check.Date("from", From))
            {
                return;
            }

            var before = (this with { Events = [.. Events.Take(index)], Until = null }).StandingOn(happening.On);
            check.That(After(before, happening) is not null, $"{at}.step", $"on that day the annex is {before}, so this step cannot follow.");
        }
    }

    static AnnexStanding Lapsed(AnnexStanding standing, LocalDate day) =>
        standing.DecisionDueOn is { } due && day > due ? new(AnnexState.TacitlyApproved, due.PlusDays(1)) : standing;

    /// <summary>Null where the step cannot follow. Once approved, even tacitly, an annex can only be revoked.</summary>
    static AnnexStanding? After(AnnexStanding standing, AnnexEvent happening) => (standing.State, happening.Step) switch
    {
        (AnnexState.UnderReview or AnnexState.Queried, AnnexStep.Queried) => new(AnnexState.Queried, happening.On),
        (AnnexState.Queried, AnnexStep.Answered) => new(AnnexState.UnderReview, happening.On),
        (AnnexState.UnderReview or AnnexState.Queried, AnnexStep.Approved) => new(AnnexState.Approved, happening.On),
        (AnnexState.TacitlyApproved, AnnexStep.Approved) => standing with { State = AnnexState.Approved },
        (AnnexState.UnderReview or AnnexState.Queried, AnnexStep.Rejected) => new(AnnexState.Rejected, happening.On),
        (AnnexState.Approved or AnnexState.TacitlyApproved, AnnexStep.Revoked) => new(AnnexState.Revoked, happening.On),
        _ => null,
    };
}
