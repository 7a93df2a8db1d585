using System.Security.Cryptography;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.EdgeStore.Seals;
using Cogeneration.Metering.Configuration;

namespace Cogeneration.Edge.Setup;

/// <summary>An edge's data folder, opened with its key, for one thread at a time. It may be opened while the edge runs.</summary>
public sealed class Site : IDisposable
{
    readonly RSA? ownKey;
    (Credentials Credentials, Signer Signer, TrustStore Trust)? enrolment;

    Site(EdgeFolder folder, TimeProvider clock, RSA key, bool ownsKey, EdgeDatabase database)
    {
        (Folder, Clock, Key, ownKey, Database) = (folder, clock, key, ownsKey ? key : null, database);
        (Eras, Seals) = (new Eras(database), new InstalledSeals(database));
    }

    public EdgeFolder Folder { get; }

    public EdgeDatabase Database { get; }

    public string Unit => Database.Identity.Unit;

    internal TimeProvider Clock { get; }

    internal RSA Key { get; }

    internal Eras Eras { get; }

    internal InstalledSeals Seals { get; }

    /// <param name="key">The folder's key, if the caller has it at hand.</param>
    public static Site Open(string path, TimeProvider clock, RSA? key = null)
    {
        var folder = Require(path);
        if (key is null && !File.Exists(folder.KeyPath))
        {
            throw new RefusedException(
                folder.KeyPath, "the edge's key is missing. Restore a backup that has it, or set up a new edge and have it enrolled and sealed.");
        }

        var used = key ?? KeyFiles.ReadKey(folder.KeyPath);
        var site = new Site(folder, clock, used, ownsKey: key is null, EdgeDatabase.Open(folder.DatabasePath, used));
        if (site.Database.Identity.KeyId() != Signer.KeyIdOf(used))
        {
            site.Dispose();
            throw new RefusedException(folder.KeyPath, "this is not the key of the edge whose database lies beside it.");
        }

        return site;
    }

    public void Dispose()
    {
        Database.Dispose();
        ownKey?.Dispose();
    }

    /// <summary>Tells a folder that never was an edge's from one whose database has vanished.</summary>
    internal static EdgeFolder Require(string path) =>
        new EdgeFolder(path) is var folder && (File.Exists(folder.DatabasePath) || File.Exists(folder.KeyPath))
            ? folder
            : throw new RefusedException(path, "this is not an edge's data folder, or you may not read it. Make one with 'cogen-edge init'.");

    /// <summary>The configuration that runs, or ran last. Null before the first start.</summary>
    internal Plant? Running() => Eras.Current() is { } era ? Eras.RulesOf(era.Id).Plant : null;

    /// <summary>Null until the edge is enrolled. It is read afresh each time, since another process may have renewed it.</summary>
    internal (Credentials Credentials, Signer Signer, TrustStore Trust)? Enrolment()
    {
        if (Credentials.Of(Database) is { } stored && !stored.CertificateDer.AsSpan().SequenceEqual(enrolment?.Credentials.CertificateDer))
        {
            enrolment = (stored, new Signer(Key, stored.Certificate()), new TrustStore([stored.Authority()]));
        }

        return enrolment;
    }

    /// <summary>Null unless the edge has a certificate that has not expired.</summary>
    internal Signer? ValidSigner() => Enrolment()?.Signer is { } signer && Clock.Now() < signer.Certificate.Validity.End ? signer : null;

    internal Signer AnySigner() => ValidSigner() ?? EnrolmentRequest.Provisional(Key, Unit, Clock.Now());
}
