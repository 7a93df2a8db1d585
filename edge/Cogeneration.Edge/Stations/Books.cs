using Cogeneration.Core.Calendar;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Setup;
using Cogeneration.EdgeStore.Files;
using Cogeneration.EdgeStore.Hours;

namespace Cogeneration.Edge.Stations;

/// <summary>From stored readings to the outbox. Only the holder of the folder's lock may keep the books.</summary>
sealed class Books(Site site)
{
    readonly HourCloser closer = new(site.Database, site.Eras, site.Seals);
    readonly FileMaker files = new(site.Database, site.Eras);

    /// <summary>Brings the books of a stopped edge up to date. A running one does that itself.</summary>
    public static void CatchUp(Site site)
    {
        using var alone = InstanceLock.TryTake(site.Folder);
        for (var books = new Books(site); alone is not null && (books.CloseSomeHours() || books.MakeOneFile());)
        {
        }
    }

    /// <summary>Says whether more waits.</summary>
    public bool CloseSomeHours() => closer.Advance(site.Clock.Now());

    /// <summary>Says whether it made one. Without a valid certificate the hours wait, since central would refuse their file.</summary>
    public bool MakeOneFile()
    {
        if (site.ValidSigner() is not { } signer)
        {
            return false;
        }

        site.RenewIfDue(signer);
        return files.MakeNext(signer, site.Clock.Now());
    }
}
