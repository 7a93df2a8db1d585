using Cogeneration.Core.Faults;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Files;

namespace Cogeneration.EdgeStore.Seals;

/// <summary>The seals that were installed, with central's word on them. Every one is verified when it is first read.</summary>
public sealed class InstalledSeals(EdgeDatabase database)
{
    readonly Dictionary<string, SealTerm> terms = [];
    readonly Dictionary<long, Revocation> revocations = [];

    /// <summary>In order of installing.</summary>
    public IReadOnlyList<string> Hashes() => database.Query<string>("SELECT hash FROM seals ORDER BY id");

    /// <summary>Null if the stored copy is damaged.</summary>
    public Signed<Seal>? Read(string hash) => Verified(database.First<byte[]>("SELECT document FROM seals WHERE hash = @hash", new { hash }), hash);

    /// <summary>The seal with this hash, if these bytes are it.</summary>
    public static Signed<Seal>? Verified(byte[]? bytes, string hash)
    {
        try
        {
            return bytes is not null && SignedDocument.Read<Seal>(bytes) is var seal && seal.Hash == hash ? seal : null;
        }
        catch (RefusedException)
        {
            return null;
        }
    }

    /// <summary>Within a write. It also mends a damaged copy.</summary>
    public void Keep(Signed<Seal> seal) =>
        database.Execute("INSERT INTO seals (hash, document) VALUES (@Hash, @Bytes) ON CONFLICT (hash) DO UPDATE SET document = excluded.document",
            new { seal.Hash, seal.Bytes });

    /// <summary>
    /// The seal whose configuration is to run: the last installed whose validity has begun, or else the first to come. An expired seal still runs.
    /// </summary>
    public SealTerm? ToRun(Instant now)
    {
        var sound = Terms().ToList();
        return sound.LastOrDefault(term => term.Validity.Start <= now) ?? sound.MinBy(term => term.Validity.Start);
    }

    /// <summary>A seal that central has refused covers nothing until central accepts it.</summary>
    public SealCover Cover() => new(
        database.Identity.Unit,
        database.Identity.KeyId(),
        Terms().Where(term => !database.Fact<SealRefusal>(SealRefusal.FactName(term.Hash))?.Stands ?? true)
            .Select(term => term with { RevokedFrom = RevokedFrom(term) }));

    /// <summary>Within a write. Says whether that changes anything.</summary>
    public bool SetRefused(string hash, bool refused)
    {
        var changes = (database.Fact<SealRefusal>(SealRefusal.FactName(hash))?.Stands ?? false) != refused;
        database.SetFact(SealRefusal.FactName(hash), new SealRefusal(refused));
        return changes;
    }

    public Instant? RevokedFrom(SealTerm term)
    {
        foreach (var id in database.IncomingIds<Revocation>().Where(id => !revocations.ContainsKey(id)))
        {
            revocations[id] = database.Incoming<Revocation>(id).Content;
        }

        return revocations.Values.Where(notice => notice.Subject == (notice.Kind == RevocationKind.Seal ? term.Hash : term.EdgeKeyId))
            .Min(notice => (Instant?)notice.From);
    }

    IEnumerable<SealTerm> Terms()
    {
        foreach (var hash in Hashes())
        {
            if (terms.TryGetValue(hash, out var term))
            {
                yield return term;
            }
            else if (Read(hash) is { } seal)
            {
                yield return terms[hash] = SealTerm.Of(seal);
            }
        }
    }

    sealed record SealRefusal(bool Stands)
    {
        public static string FactName(string hash) => $"seal-refusal-{hash}";
    }
}
