namespace Cogeneration.Web.Pages;

/// <param name="Paths">The item's address, then the beginnings of other addresses that belong under it.</param>
sealed record MenuItem(Phrase Label, Role[] For, params string[] Paths)
{
    public bool Holds(PathString path) => Paths.Any(start => path.StartsWithSegments(start, StringComparison.Ordinal));
}

static class Menu
{
    static readonly Role[] Staff = [Role.Administrator, Role.Settlement, Role.Approver];
    static readonly Role[] All = Enum.GetValues<Role>();

    static readonly (Phrase Title, MenuItem[] Items)[] Groups =
    [
        (new("Settlement", "Εκκαθάριση"),
        [
            new(new("Month", "Μήνας"), All, "/", "/months", "/runs"),
            new(new("Units", "Μονάδες"), All, "/units"),
            new(new("Imports", "Εισαγωγές"), [Role.Settlement], "/imports"),
            new(new("Substitutes", "Υποκαταστάσεις"), All, "/substitutes"),
            new(new("Objections", "Ενστάσεις"), All, "/objections"),
            new(new("Declarations", "Δηλώσεις"), [.. Staff, Role.Producer], "/declarations"),
            new(new("Alerts", "Ειδοποιήσεις"), All, "/alerts"),
        ]),
        (new("Records", "Αρχείο"),
        [
            new(new("Registries", "Μητρώα"), Staff, "/registry/unit", "/registry/producer", "/registry/body", "/registry/annex", "/registry/routine"),
            new(new("Tariffs and fees", "Τιμές και τέλη"), Staff, "/registry/tariff", "/registry/fee"),
        ]),
        (new("Administration", "Διαχείριση"),
        [
            new(new("Enrolment", "Εγγραφή σταθμών"), [Role.Administrator], "/enrolment"),
            new(new("Users", "Χρήστες"), [Role.Administrator], "/users"),
            new(new("Audit log", "Ιστορικό ενεργειών"), [Role.Administrator], "/audit"),
        ]),
    ];

    public static IEnumerable<(Phrase Title, MenuItem[] Items)> For(Actor actor) =>
        Groups.Select(group => (group.Title, Items: group.Items.Where(item => actor.Has(item.For)).ToArray())).Where(group => group.Items.Length > 0);
}
