using Cogeneration.Operations.Access;
using Cogeneration.Operations.Registry;
using Microsoft.Extensions.Time.Testing;

namespace Cogeneration.Operations.Tests;

public enum Store
{
    Sqlite,
    Postgres,
}

/// <summary>A new installation in a temporary folder, on either engine, with a clock that stands at 9 April 2026.</summary>
public sealed class TestCentral : IDisposable
{
    public TestCentral(Store store = Store.Sqlite)
    {
        var postgres = store == Store.Postgres ? Postgres.NewDatabase() : null;
        Temp = new TempFolder();
        Central = Installation.Create(Folder, Clock, postgres);
    }

    public static TheoryData<Store> Stores => [Store.Sqlite, Store.Postgres];

    public static Actor Admin { get; } = new("admin", [Role.Administrator], []);

    public static Actor Clerk { get; } = new("clerk", [Role.Settlement], []);

    public static Actor Approver { get; } = new("approver", [Role.Approver], []);

    public TempFolder Temp { get; }

    public FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2026, 4, 9, 7, 0, 0, TimeSpan.Zero));

    public Installation Central { get; private set; }

    public string Folder => Temp.PathOf("central");

    public static Actor ProducerOf(params string[] units) => new("producer", [Role.Producer], units);

    /// <summary>Enters the example registry files: CHP-01, a dispatchable unit, and CHP-02, an engine on a fixed tariff.</summary>
    public TestCentral WithExamples()
    {
        RegistryFile.Enter(Central, Admin, [.. RegistryFile.ExampleNames.Select(RegistryFile.Example)]);
        return this;
    }

    /// <summary>A subject's first entry, to be changed with <c>with</c> and entered again.</summary>
    public T Entry<T>(string subject)
        where T : RegistryEntry => Registries.Current(Central).All<T>(subject).First();

    public void Enter(params IReadOnlyList<RegistryEntry> entries) => Registrar.Enter(Central, Admin, entries);

    /// <summary>Opens the installation anew, as after a restart, with any further lines in central.yaml.</summary>
    public Installation Reopen(string moreSettings = "")
    {
        Central.Dispose();
        File.AppendAllText(Path.Combine(Folder, Installation.SettingsFile), moreSettings);
        return Central = Installation.Open(Folder, Clock);
    }

    public void Dispose()
    {
        Central.Dispose();
        Temp.Dispose();
    }
}
