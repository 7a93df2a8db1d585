using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Core.Quantities;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Repairs;

public enum Decision
{
    Approved,
    Rejected,

    /// <summary>Taken back by its proposer, before any decision.</summary>
    Withdrawn,

    /// <summary>Taken back after approval.</summary>
    Revoked,
}

/// <summary>A value to be settled in place of a signed one, and the latest decision on it, if any. The signed file is never touched.</summary>
/// <param name="OriginalKwh">Null where the file has no such quantity.</param>
public sealed record Substitute(
    long Id, string Unit, MarketMonth Month, Instant Start, string Quantity,
    decimal? OriginalKwh, bool OriginalReliable, decimal Kwh, SubstituteMethod Method,
    string Reason, string ProposedBy, Instant ProposedAt)
{
    public Decision? Decision { get; init; }

    public string? DecidedBy { get; init; }

    public Instant? DecidedAt { get; init; }

    public string? Note { get; init; }

    /// <summary>The plant has revised the value since, or its flag has changed. A substitute stands in only for what its approver saw.</summary>
    public bool IsLapsed { get; init; }

    /// <summary>The hours that the value was taken from.</summary>
    public IReadOnlyList<Instant> Basis => Json.Read<Instant[]>(BasisJson);

    internal string BasisJson { get; init; } = "[]";

    /// <param name="signed">Every hour of the month, in order.</param>
    internal bool Fits(IReadOnlyList<SecondaryHour> signed) =>
        signed[(int)(Start - Month.Start).TotalHours].Find(Quantity) is var value
            && value?.Kwh == OriginalKwh && (value?.Reliable ?? false) == OriginalReliable;
}

/// <summary>Asks for substitutes for one or more consecutive hours.</summary>
public sealed record SubstituteRequest(string Unit, Instant Start, string Reason)
{
    public int Hours { get; init; } = 1;

    /// <summary>
    /// <c>fc</c>, <c>ec</c>, <c>hchp</c> or <c>emax</c>. Where null, every value of those hours that is unreliable and has no
    /// substitute yet.
    /// </summary>
    public string? Quantity { get; init; }

    /// <summary>Where null, the first that applies.</summary>
    public SubstituteMethod? Method { get; init; }

    /// <summary>A documented entry, for each of the hours. The reason then cites the document.</summary>
    public decimal? Kwh { get; init; }
}
