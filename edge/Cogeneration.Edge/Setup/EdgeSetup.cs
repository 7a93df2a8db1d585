using System.Security.Cryptography;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Keys;
using Cogeneration.Edge.Delivery;
using Cogeneration.EdgeStore;
using Cogeneration.EdgeStore.Database;

namespace Cogeneration.Edge.Setup;

public static class EdgeSetup
{
    /// <summary>Makes the key, the database, the settings and the enrolment request. A folder that has ever been an edge's is refused.</summary>
    /// <param name="key">A trial may bring a key, to save making one.</param>
    public static EdgeFolder Init(string path, string unit, TimeProvider clock, RSA? key = null)
    {
        var folder = new EdgeFolder(path);
        UnitCode.Require(unit);
        OwnerOnly.CreateFolder(path);
        using var alone = InstanceLock.Take(folder);
        if (new[] { folder.DatabasePath, folder.KeyPath }.FirstOrDefault(File.Exists) is { } taken)
        {
            throw new RefusedException(taken,
                "this folder is an edge's already, and its key and records are never overwritten. Use 'restore' to mend it, or name a new folder.");
        }

        using var made = key is null ? Signer.NewKey() : null;
        try
        {
            KeyFiles.WriteKey(folder.KeyPath, key ?? made!);
            EdgeDatabase.Create(folder.DatabasePath, unit, key ?? made!, clock.Now());
        }
        catch
        {
            File.Delete(folder.KeyPath);
            throw;
        }

        if (!File.Exists(folder.SettingsPath))
        {
            WholeFile.Write(folder.SettingsPath, EdgeSettings.Template);
        }

        using var site = Site.Open(path, clock, key ?? made);
        WholeFile.Write(folder.EnrolmentRequestPath, site.RequestEnrolment().Bytes);
        return folder;
    }
}
