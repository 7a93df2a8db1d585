namespace Cogeneration.Settlement.Routine;

/// <summary>What the routine makes of an hour or a month. Only <see cref="Full"/> and <see cref="Partial"/> have CHP electricity.</summary>
public enum Verdict
{
    Full,
    Partial,
    LowSaving,
    Idle,
    Implausible,
    Unreliable,

    /// <summary>Art. 11.4: a unit of 1 MW or more, not dispatchable, without an approved technical annex.</summary>
    NoAnnex,
}
