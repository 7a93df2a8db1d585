using Cogeneration.Operations.Imports;
using Cogeneration.Web.Api;
using Cogeneration.Web.LongWork;
using Cogeneration.Web.Pages.Imports;

namespace Cogeneration.Web.Pages.Months;

/// <summary>The progress of long work, and then its report.</summary>
sealed class WorkModel(Desk desk) : ConsolePage
{
    /// <summary>Work that takes less goes straight to its report.</summary>
    static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    public Job Job => field ??= desk.Find(Actor, Routed("work"));

    /// <summary>Null until the work is done.</summary>
    public object? Report { get; private set; }

    public Paging Paging => field ??= new(this, 100);

    protected override Role[] Roles => [Role.Settlement, Role.Approver];

    object? Finished => Job.Result.IsCompleted ? Job.Result.Result : null;

    public Task OnGetAsync() => Task.WhenAny(Job.Result, Task.Delay(Patience));

    public JsonResult OnGetProgress() => new(new { finished = Job.Result.IsCompleted, Job.Progress.Done, Job.Progress.Total, Job.Progress.Latest });

    public IActionResult OnGetReceipt(int file) =>
        (Finished as ImportReport)?.Files.ElementAtOrDefault(file)?.Receipt is { } receipt ? File(receipt.Bytes, Downloads.TypeOf(receipt), receipt.Name) : NotFound();

    public IActionResult OnPostImport() => Attempt(() =>
    {
        if (Finished is not ImportPreview { Files: [_, ..] files } preview)
        {
            return LocalRedirect(Job.Address);
        }

        var (central, actor) = (Central, Actor);
        var import = desk.Start(actor, new("Import", "Εισαγωγή"), Job.Back, job => Importer.Import(central, actor, files, preview.Options, job));
        preview.Files = [];
        return LocalRedirect(import.Address);
    });

    protected override void Load() => Report = Finished;
}
