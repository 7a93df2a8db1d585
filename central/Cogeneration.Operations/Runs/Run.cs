using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Operations.Runs;

/// <summary>One calculation of one unit's month. It never changes.</summary>
public sealed record Run(long Id, string Unit, MarketMonth Month, RunKind Kind, string RulesVersion, decimal NetEur, string RunBy, Instant RunAt)
{
    /// <summary>Null until it is issued.</summary>
    public string? StatementNumber { get; init; }

    internal string Fingerprint { get; init; } = "";

    internal long? PricesId { get; init; }

    /// <summary>The hash of its statement: equal for two runs that come to the same figures.</summary>
    internal string Outcome { get; init; } = "";

    /// <summary>This and <see cref="StatementJson"/> are left out of lists.</summary>
    internal string FrozenJson { get; init; } = "";

    internal string StatementJson { get; init; } = "";

    internal FrozenInputs Frozen => Json.Read<FrozenInputs>(FrozenJson);

    internal Statement Statement => Sha256.Of(StatementJson) == Outcome
        ? Json.Read<Statement>(StatementJson)
        : throw new StorageException($"Run {Id} is damaged. {StorageException.Advice}");

    /// <summary>Whether it was computed from these inputs, by today's rules.</summary>
    internal bool IsOf(string fingerprint, long? prices) => Fingerprint == fingerprint && (PricesId is null || PricesId == prices);

    internal bool IsOf(FrozenInputs inputs) => IsOf(inputs.Fingerprint(), inputs.Prices);

    /// <summary>Works the month out again from what was frozen. Detail is shown only where it leads to the very figures that were recorded.</summary>
    internal SettledMonth Resettle(ThawedInputs thawed)
    {
        var month = Calculation.Settle(thawed.Inputs);
        return month.Statement with { RulesVersion = RulesVersion } == Statement ? month
            : RulesVersion != Calculation.RulesVersion ? throw new RefusedException(
                $"run {Id}",
                $"it was made under the rules {RulesVersion}, and {Calculation.RulesVersion} give other figures. Its statement stands; its detail needs the release that made it.")
            : throw new StorageException($"Run {Id} no longer follows from its frozen inputs: the database was altered. {StorageException.Advice}");
    }
}

public enum RunState
{
    Done,

    /// <summary>The same run was made before from the same inputs, and stands.</summary>
    Unchanged,

    /// <summary>In a run of all units: this kind of run is not due for the unit.</summary>
    Skipped,
    Failed,
}

/// <summary>What became of one unit. The faults say why it failed or was skipped.</summary>
public sealed record RunOutcome(string Unit, RunState State, long? RunId, decimal? NetEur, IReadOnlyList<Fault> Faults);
