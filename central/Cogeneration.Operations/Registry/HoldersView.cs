using Cogeneration.Operations.Access;

namespace Cogeneration.Operations.Registry;

/// <summary>What one producer may know of the entries of a unit that has changed hands.</summary>
static class HoldersView
{
    /// <summary>Its own entries, the bodies that they name, and the terms that held on any of its days. Nothing names another producer.</summary>
    public static RegistryView SeenBy(this RegistryView view, Actor actor, string unit)
    {
        if (actor.TenureOf(unit) is not { } tenure)
        {
            return view;
        }

        var own = view.All<Unit>(unit).Where(entry => entry.Producer == actor.Producer).ToList();
        bool Held<T>(T entry)
            where T : RegistryEntry =>
            tenure.Touches(entry.From, new[] { entry.Until, view.All<T>(unit).FirstOrDefault(next => next.From > entry.From)?.From.PlusDays(-1) }.Min());
        return new RegistryView(view.Entries.Where(recorded => recorded.Entry switch
        {
            Unit entry => own.Contains(entry),
            Producer => recorded.Subject == actor.Producer,
            CertificationBody => own.Exists(entry => entry.Attestations.Any(attestation => attestation.Body == recorded.Subject)),
            Tariff tariff => recorded.Subject == unit && Held(tariff),
            CertifiedRoutine routine => recorded.Subject == unit && Held(routine),
            Annex annex => recorded.Subject == unit && tenure.Touches(annex.From, annex.Until),
            _ => recorded.Kind == EntryKind.Fee,
        }));
    }
}
