using Cogeneration.Operations.Access;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Operations.Accounts;

/// <summary>An outsider's units come from the registry at each request, so that no second list has to be kept in step with it.</summary>
static class Parties
{
    public static bool Exists(Installation central, Account account) =>
        Registries.Current(central).Codes(account.Roles.Contains(Role.Producer) ? EntryKind.Producer : EntryKind.Body).Contains(account.Party);

    public static Actor ActorOf(Installation central, Account account) => account switch
    {
        { Roles: [Role.Producer], Party: { } producer } => OfProducer(Registries.Current(central), account, producer),
        { Roles: [Role.CertificationBody], Party: { } body } => new(account.Name, account.Roles, Registries.UnitsOfBody(central, body)),
        _ => new(account.Name, account.Roles, []),
    };

    static Actor OfProducer(RegistryView registry, Account account, string producer)
    {
        var units = registry.UnitsOf(producer);
        return new Actor(account.Name, account.Roles, units)
        {
            Producer = producer,
            Tenures = units.Where(unit => registry.All<Unit>(unit).Any(entry => entry.Producer != producer))
                .ToDictionary(unit => unit, unit => new Tenure([.. registry.All<Unit>(unit)], producer)),
        };
    }
}
