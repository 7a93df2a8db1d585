using Cogeneration.Core.Calendar;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Settlement.Statements;

public enum RunKind
{
    Trial,
    Initial,
    Corrective,
    Final,
}

/// <summary>In the order in which they are tried.</summary>
public enum SubstituteMethod
{
    CheckMeter,
    Neighbours,
    SimilarDays,
    Documented,
}

/// <summary>Annex I.3.2: the statement as the producer receives it (Ενημερωτικό Σημείωμα). Without a number it is a draft, and says so.</summary>
public sealed record StatementDocument(Statement Statement, RunKind Kind)
{
    public string? Number { get; init; }

    public Instant? IssuedAt { get; init; }

    /// <summary>The run whose frozen inputs give these figures.</summary>
    public string? Run { get; init; }

    public Party? Issuer { get; init; }

    public Party? Producer { get; init; }

    public string? UnitName { get; init; }

    /// <summary>The last day on which the producer may object.</summary>
    public LocalDate? ObjectionsUntil { get; init; }

    /// <summary>For a month that is settled again: the net amount last issued for it.</summary>
    public decimal? AlreadyIssuedEur { get; init; }

    /// <summary>Annex I.2.1.5: this month's difference is paid on another statement, as one of its <see cref="Corrections"/>.</summary>
    public bool CarriedForward { get; init; }

    /// <summary>For a month that is settled again: the inputs that moved it.</summary>
    public IReadOnlyList<Phrase> Causes { get; init; } = [];

    public IReadOnlyList<Correction> Corrections { get; init; } = [];

    public IReadOnlyList<SubstituteMark> Substitutes { get; init; } = [];

    public IReadOnlyList<UnpaidStretch> Unpaid { get; init; } = [];

    public IReadOnlyList<SourceFile> Sources { get; init; } = [];

    /// <summary>This month's net amount, less what was issued for it before.</summary>
    public decimal DifferenceEur => Statement.NetEur - (AlreadyIssuedEur ?? 0);

    /// <summary>What this document pays to the producer, or charges when negative.</summary>
    public decimal TotalEur => Rounded.Cents((CarriedForward ? 0 : DifferenceEur) + Corrections.Sum(correction => correction.DifferenceEur));

    /// <summary>A draft of a settled month, to be completed with <c>with</c>.</summary>
    public static StatementDocument Of(SettledMonth month, RunKind kind = RunKind.Trial) =>
        new(month.Statement, kind) { Unpaid = UnpaidStretch.Join(month.UnpaidHours) };
}

public sealed record Party(string Name, string? TaxNumber = null, string? Address = null, string? Eic = null, string? Iban = null);

/// <summary>Annex I.2.1.5: an earlier month was settled again, and the difference is paid here.</summary>
public sealed record Correction(MarketMonth Month, RunKind Kind, string Run, decimal PreviousEur, decimal CorrectedEur, IReadOnlyList<Phrase> Causes)
{
    public decimal DifferenceEur => CorrectedEur - PreviousEur;
}

/// <summary>A value that was settled in place of the signed one.</summary>
public sealed record SubstituteMark(
    Instant Start, string Quantity, decimal? OriginalKwh, decimal Kwh, SubstituteMethod Method, string Reason, string ProposedBy, string ApprovedBy);

/// <summary>A signed or imported file that the figures come from.</summary>
public sealed record SourceFile(string Name, string Sha256);
