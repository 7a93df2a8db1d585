using System.Runtime.CompilerServices;
using Cogeneration.Core.Calendar;
using Cogeneration.Documents.Keys;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Registry;

/// <summary>Reading the registries. The methods that take a transaction are for other operations, and check no access.</summary>
public static class Registries
{
    static readonly ConditionalWeakTable<Installation, RegistryView> Remembered = [];

    /// <summary>The whole registry, for staff.</summary>
    public static RegistryView Everything(Installation central, Actor actor)
    {
        actor.RequireStaff();
        central.AuditRead(actor, null, "registry");
        return Current(central);
    }

    /// <summary>A unit's entries, with those of its producer, its certification bodies and the fees. A producer gets those of its own time.</summary>
    public static RegistryView OfUnit(Installation central, Actor actor, string unit)
    {
        actor.RequireSees(unit);
        var view = central.Database.Read(sql => Require(sql, unit));
        central.AuditRead(actor, unit, "registry");
        return view.SeenBy(actor, unit);
    }

    /// <summary>The units that the actor may see, by code, each as it stands today or else at its nearest date.</summary>
    public static IReadOnlyList<Unit> Units(Installation central, Actor actor)
    {
        var (view, today) = (Current(central), central.Today);
        return [.. view.Codes(EntryKind.Unit).Where(actor.Sees).Select(code => view.SeenBy(actor, code).Nearest<Unit>(code, today)!)];
    }

    /// <summary>For the actor of a producer's account: the units that it holds, held or is to hold.</summary>
    public static IReadOnlyList<string> UnitsOfProducer(Installation central, string producer) => Current(central).UnitsOf(producer);

    /// <summary>For the actor of a body's account: the units that rest on its attestations, while it is registered.</summary>
    public static IReadOnlyList<string> UnitsOfBody(Installation central, string body) =>
        Current(central).On<CertificationBody>(body, central.Today) is null
        ? []
        : [.. Units(central, Actor.Central).Where(unit => unit.Attestations.Any(attestation => attestation.Body == body)).Select(unit => unit.Code)];

    /// <summary>All that was ever entered or withdrawn for a code, oldest first.</summary>
    public static IReadOnlyList<RecordedEntry> History(Installation central, Actor actor, string subject)
    {
        actor.RequireStaff();
        var history = central.Database.Read(sql => Rows(sql, "subject = @subject", new { subject }));
        central.AuditRead(actor, history.Exists(recorded => recorded.Kind == EntryKind.Unit) ? subject : null, $"registry history of {subject}");
        return history;
    }

    /// <summary>The unit as it stands on the day of the transaction, or else at its nearest date.</summary>
    public static Unit? FindUnit(Sql sql, string code) => Core.Quantities.UnitCode.IsValid(code)
        ? new RegistryView(Rows(sql, "subject = @code AND kind = 'unit'", new { code })).Nearest<Unit>(code, sql.Now.AthensDate())
        : null;

    /// <summary>The body that was registered on that day with the certificate of that SHA-256 fingerprint.</summary>
    public static CertificationBody? BodyOn(Sql sql, string fingerprint, LocalDate day)
    {
        var view = new RegistryView(Rows(sql, "kind = 'body'"));
        return view.Codes(EntryKind.Body).Select(code => view.On<CertificationBody>(code, day))
            .FirstOrDefault(body => body is not null && body.Certificates.Any(pem => Certificate.FromPem(pem).Fingerprint == fingerprint));
    }

    /// <summary>What <see cref="OfUnit"/> gives. Refuses a unit that is not in the registry.</summary>
    public static RegistryView Require(Sql sql, string unit)
    {
        var own = Core.Quantities.UnitCode.IsValid(unit)
            ? Rows(sql, "(subject = @unit AND kind NOT IN ('producer', 'body')) OR (kind = 'fee' AND subject <> @unit)", new { unit })
            : [];
        var versions = new RegistryView(own).All<Unit>(unit).ToList();
        var others = versions.Select(version => (Kind: EntryKind.Producer, Code: version.Producer))
            .Concat(versions.SelectMany(version => version.Attestations).Select(attestation => (Kind: EntryKind.Body, Code: attestation.Body)))
            .Distinct()
            .SelectMany(other => Rows(sql, "subject = @Code AND kind = @Kind", new { other.Kind, other.Code }));
        return versions.Count == 0 ? throw NotFoundException.Unit(unit) : new RegistryView(own.Concat(others));
    }

    /// <summary>These codes, each of which must be a unit's, or else those of all units, in order.</summary>
    internal static List<string> Codes(Installation central, IReadOnlyList<string>? given) => central.Database.Read(sql => given is null
        ? sql.List<string>("SELECT code FROM units ORDER BY code")
        : [.. given.Distinct().Select(code => Core.Quantities.UnitCode.IsValid(code)
            && sql.Any("SELECT 1 FROM units WHERE code = @code", new { code }) ? code : throw NotFoundException.Unit(code))]);

    /// <summary>The whole registry. Entries are only added, so only those since the last call are read.</summary>
    internal static RegistryView Current(Installation central)
    {
        var known = Remembered.TryGetValue(central, out var view) ? view : new RegistryView([]);
        var added = central.Database.Read(sql => Rows(sql, "id > @LastId", new { known.LastId }));
        view = added.Count == 0 ? known : new RegistryView(known.Entries.Concat(added));
        if (!central.Database.IsWriting)
        {
            Remembered.AddOrUpdate(central, view);
        }

        return view;
    }

    static List<RecordedEntry> Rows(Sql sql, string where, object? parameters = null) =>
        sql.List<EntryRow>($"SELECT * FROM registry_entries WHERE {where}", parameters).OrderBy(row => row.Id).Select(row => row.Read()).ToList();
}
