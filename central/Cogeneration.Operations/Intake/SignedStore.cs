using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>Files, seals, receipts and messages, byte for byte, by the hash of their signed content.</summary>
public static class SignedStore
{
    /// <summary>The caller checks access.</summary>
    public static byte[] Bytes(Sql sql, string hash) => FileOf(sql, hash).Bytes;

    /// <summary>With a name to save it under. The caller checks access.</summary>
    public static InputFile FileOf(Sql sql, string hash) =>
        sql.First<Stored>("SELECT * FROM signed_documents WHERE hash = @hash", new { hash }) is { } stored
            ? new InputFile(stored.Name, stored.Bytes)
            : throw new StorageException($"The signed document {hash} is gone. {StorageException.Advice}");

    public static InputFile Download(Installation central, Actor actor, string hash)
    {
        var stored = hash.All(char.IsAsciiHexDigitLower)
            ? central.Database.Read(sql => sql.First<Stored>("SELECT * FROM signed_documents WHERE hash = @hash", new { hash }))
            : null;
        if (stored is null || !(stored.Unit is null ? actor.IsStaff : central.Database.Read(sql => actor.Sees(sql, stored.Unit, new(stored.Name, stored.Bytes)))))
        {
            throw new NotFoundException($"there is no document with the hash '{hash}'.");
        }

        central.AuditRead(actor, stored.Unit, stored.Name);
        return new InputFile(stored.Name, stored.Bytes);
    }

    internal static void Keep(Sql sql, string? unit, string name, Envelope document) => sql.Execute(
        "INSERT INTO signed_documents VALUES (@Hash, @unit, @name, @Bytes) ON CONFLICT (hash) DO NOTHING", new { document.Hash, unit, name, document.Bytes });

    /// <summary>Damage to what is stored is central's own failure, and must never become a refusing receipt.</summary>
    internal static Signed<T> Read<T>(Sql sql, string hash)
        where T : IDocument<T>
    {
        try
        {
            return SignedDocument.Read<T>(FileOf(sql, hash));
        }
        catch (RefusedException damage)
        {
            throw new StorageException($"A stored document is damaged: {damage.Message} {StorageException.Advice}");
        }
    }

    sealed record Stored(string? Unit, string Name, byte[] Bytes);
}
