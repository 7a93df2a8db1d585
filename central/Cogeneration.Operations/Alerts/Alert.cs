using Cogeneration.Core.Calendar;
using Cogeneration.Operations.Access;
using Cogeneration.Settlement.Wording;

namespace Cogeneration.Operations.Alerts;

public enum AlertKind
{
    PlantSilent,
    FileRefused,
    FileLate,
    SealExpiring,
    CertificateExpiring,
}

/// <summary>Something about a unit that a person should attend to. It is cleared when its cause is gone.</summary>
public sealed record Alert(long Id, AlertKind Kind, string Unit, Phrase Message, Instant RaisedAt, Instant? ClearedAt);

/// <summary>A recipient that alerts are not reaching, and why.</summary>
public sealed record FailedDelivery(string Recipient, string Failure, long Alerts);

/// <summary>A cause that holds now. The subject tells one occasion of its kind from the next.</summary>
sealed record Condition(AlertKind Kind, string Unit, string Subject, Phrase Message);

sealed record AlertRow(long Id, AlertKind Kind, string Unit, string Subject, string English, string Greek, Instant RaisedAt, Instant? ClearedAt)
{
    /// <summary>A late file concerns who held the unit in its month. Any other alert concerns who holds it while the alert stands.</summary>
    public bool Concerns(Actor actor, Instant now) =>
        Kind == AlertKind.FileLate && MarketMonth.TryParse(Subject, out var month) ? actor.Sees(Unit, month) : actor.Sees(Unit, ClearedAt ?? now);

    public Alert ToAlert() => new(Id, Kind, Unit, new Phrase(English, Greek), RaisedAt, ClearedAt);
}
