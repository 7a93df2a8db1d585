using Cogeneration.Operations.Access;

namespace Cogeneration.Operations.Intake;

/// <summary>Who brought a document: a person, or the link on the topic of <paramref name="LinkUnit"/>.</summary>
sealed record Sender(Actor Actor, string? LinkUnit = null)
{
    public string Name => LinkUnit is null ? Actor.Name : "link";

    public bool SpeaksFor(string unit) => LinkUnit is null ? Actor.Sees(unit) : unit == LinkUnit;
}
