using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore.Events;
using Cogeneration.EdgeStore.Seals;

namespace Cogeneration.Edge.Sealing;

/// <summary>The latest seal is kept in seal.xml and in the database. A good copy replaces a damaged one, and that is logged.</summary>
static class SealCopies
{
    const string LostFact = "seal-lost";

    public static void Mend(Site site)
    {
        if (FindDamage(site) is null)
        {
            return;
        }

        // Looked at again within the write, in case another process was in the middle of installing a seal.
        site.Database.Write(() =>
        {
            if (FindDamage(site) is not var (hash, inFile, inDatabase))
            {
                return;
            }

            if ((inFile ?? inDatabase) is { } good)
            {
                site.Seals.Keep(good);
                WholeFile.Write(site.Folder.SealPath, good.Bytes);
            }
            else
            {
                site.Database.SetFact(LostFact, hash);
            }

            var finding = inDatabase is not null ? "seal.xml was damaged or missing, and was replaced by the last good copy."
                : inFile is not null ? "The copy in the database was damaged, and was replaced by seal.xml."
                : "Both copies are damaged, so it covers nothing until it is installed again.";
            site.Database.Log(site.Clock.Now(), EventKinds.SealDamaged, $"{hash}: {finding}");
        });
    }

    /// <summary>Null if there is nothing to mend and nothing new to log.</summary>
    static (string Hash, Signed<Seal>? InFile, Signed<Seal>? InDatabase)? FindDamage(Site site)
    {
        if (site.Seals.Hashes() is not [.., var hash])
        {
            return null;
        }

        var (inFile, inDatabase) = (InstalledSeals.Verified(ReadFile(site.Folder.SealPath), hash), site.Seals.Read(hash));
        var settled = (inFile, inDatabase) is (not null, not null)
            || ((inFile, inDatabase) is (null, null) && site.Database.Fact<string>(LostFact) == hash);
        return settled ? null : (hash, inFile, inDatabase);
    }

    static byte[]? ReadFile(string path)
    {
        try
        {
            return InputFile.Load(path, Envelope.MaxBytes).Bytes;
        }
        catch (Exception error) when (error is RefusedException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
