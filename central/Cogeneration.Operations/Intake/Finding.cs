namespace Cogeneration.Operations.Intake;

public enum FindingKind
{
    /// <summary>A sequence number came a second time, on another file.</summary>
    RolledBack,

    /// <summary>A file's link to its neighbour leads to a file other than the one that central holds.</summary>
    Forked,

    /// <summary>The edge's events do not form one chain.</summary>
    LogBroken,

    /// <summary>A monthly file came again after it had been revised.</summary>
    Replayed,
    SoftwareChanged,

    /// <summary>A file has hours that, by central's clock, have not ended.</summary>
    ClockAhead,

    /// <summary>The signer's certificate or registration was good on the document's own date, and had ended when it arrived.</summary>
    LapsedSigner,
}

/// <summary>Something that central noticed about a document, for a person to look at.</summary>
public sealed record Finding(long Id, string Unit, Instant At, FindingKind Kind, string Document, string Detail);

/// <summary>A receipt as listed. <paramref name="Cause"/> is its first fault, and null if it accepts.</summary>
public sealed record ReceiptRecord(long Id, string Hash, string? Unit, string Document, long? Sequence, Instant At, string Sender, string? Cause);
