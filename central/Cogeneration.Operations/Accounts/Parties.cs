using Cogeneration.Operations.Access;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Operations.Accounts;

/// <summary>An outsider's units come from the registry as it stands today, so that no second list has to be kept in step with it.</summary>
static class Parties
{
    public static bool Exists(Installation central, Account account) =>
        Registries.Current(central).Codes(account.Roles.Contains(Role.Producer) ? EntryKind.Producer : EntryKind.Body).Contains(account.Party);

    public static Actor ActorOf(Installation central, Account account) => new(account.Name, account.Roles, account switch
    {
        { Roles: [Role.Producer], Party: { } producer } => Registries.UnitsOfProducer(central, producer),
        { Roles: [Role.CertificationBody], Party: { } body } => Registries.UnitsOfBody(central, body),
        _ => [],
    });
}
