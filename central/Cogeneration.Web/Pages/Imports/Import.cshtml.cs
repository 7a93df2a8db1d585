using Cogeneration.Operations.Imports;

namespace Cogeneration.Web.Pages.Imports;

sealed class ImportModel : ConsolePage
{
    public ImportReport Report { get; private set; } = null!;

    protected override void Load() => Report = ImportLog.Get(Central, Actor, RoutedNumber("import"));
}
