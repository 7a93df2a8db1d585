using System.IO.Compression;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Backups;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Storage;
using Cogeneration.Settlement.Statements;
using Dapper;
using static Cogeneration.Operations.Tests.EngineMonths;
using static Cogeneration.Operations.Tests.TestCentral;

namespace Cogeneration.Operations.Tests.Backups;

public class BackupTests
{
    [Theory]
    [InlineData(Store.Sqlite, Store.Sqlite)]
    [InlineData(Store.Postgres, Store.Sqlite)]
    [InlineData(Store.Postgres, Store.Postgres)]
    public void A_backup_taken_during_a_write_restores_all_that_was_committed_to_either_engine(Store from, Store to)
    {
        using var engine = Busy(from);
        var (file, folder, before) = (engine.Test.Temp.PathOf("backup.zip"), engine.Test.Temp.PathOf("restored"), Contents(engine.Central));
        using var elsewhere = Installation.Open(engine.Test.Folder, engine.Test.Clock);
        Thread? backup = null;

        engine.Central.Database.Write(sql =>
        {
            sql.Execute("INSERT INTO units VALUES ('UNCOMMITTED')");
            (backup = new Thread(() => BackupFile.Write(elsewhere, Admin, file))).Start();
            Assert.True(SpinWait.SpinUntil(() => File.Exists(file), Eventually.Deadline));
        });
        backup!.Join();
        var manifest = BackupFile.Restore(file, folder, Admin, engine.Test.Clock, to == Store.Postgres ? Postgres.NewDatabase() : null);

        using var restored = Installation.Open(folder, engine.Test.Clock);
        Assert.Equal(before, Contents(restored));
        Assert.Equal((to == Store.Postgres, "2026-000001"), (restored.Database.IsPostgres, manifest.LastStatement));
        Assert.Empty(Integrity.Faults(restored, Admin).Concat(AuditLog.Verify(restored, Admin, manifest.AuditHead).Faults)
            .Concat(CertificateAuthority.Check(restored)));
        Assert.Equal("Example Operator", RunLog.Document(restored, Clerk, Runner.RunUnit(restored, Clerk, Unit, March, RunKind.Trial).Id).Issuer!.Name);
    }

    [Fact]
    public void The_move_to_postgres_takes_every_table_and_closes_the_old_file_to_writers()
    {
        using var engine = Busy(Store.Sqlite);
        var before = Contents(engine.Central);
        using var serving = Installation.Open(engine.Test.Folder, engine.Test.Clock);

        DatabaseMove.ToPostgres(engine.Central, Admin, Postgres.NewDatabase());

        Assert.Contains("moved to PostgreSQL", Assert.Throws<StorageException>(() => serving.AuditRead(Clerk, Unit, "hours")).Message);
        Assert.True(engine.Test.Reopen().Database.IsPostgres);
        Assert.Equal(before, Contents(engine.Central));
        engine.Inject(March, 1010);
        Assert.Equal(("2026-000002", 990), (engine.Issue(March, RunKind.Corrective).Number, engine.Status(March).WaitingEur));
    }

    [Fact]
    public void A_move_to_a_used_database_changes_nothing()
    {
        using var test = new TestCentral().WithExamples();
        var postgres = Postgres.NewDatabase();
        Postgres.Execute(postgres, "CREATE TABLE theirs (id BIGINT)");

        Assert.Throws<RefusedException>(() => DatabaseMove.ToPostgres(test.Central, Admin, postgres));

        Assert.False(test.Reopen().Database.IsPostgres);
        test.Central.AuditRead(Clerk, "CHP-01", "registry");
    }

    [Theory]
    [InlineData("cut short")]
    [InlineData("altered")]
    [InlineData("incomplete")]
    [InlineData("escaping")]
    public void A_backup_that_is_not_whole_restores_nothing(string harm)
    {
        using var test = new TestCentral().WithExamples();
        var (file, folder) = (test.Temp.PathOf("backup.zip"), test.Temp.PathOf("restored"));
        var manifest = BackupFile.Write(test.Central, Admin, file);
        using (var zip = ZipFile.Open(file, ZipArchiveMode.Update))
        {
            void Put(string name, string text)
            {
                zip.GetEntry(name)?.Delete();
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }

            Put("../outside", "x");
            Put(harm == "altered" ? "central.yaml" : "unlisted", "database:\n");
            Put(
                harm == "escaping" ? "backup.json" : "unlisted",
                Json.Write(manifest with { Files = new Dictionary<string, string>(manifest.Files) { ["../outside"] = Sha256.Of("x") } }));
            zip.GetEntry(harm == "incomplete" ? "central.db" : "unlisted")!.Delete();
        }

        File.WriteAllBytes(file, File.ReadAllBytes(file)[..^(harm == "cut short" ? 100 : 0)]);

        Assert.Contains("not a whole backup", Assert.Throws<RefusedException>(() => BackupFile.Restore(file, folder, Admin, test.Clock)).Message);
        Assert.Empty(Directory.GetFileSystemEntries(folder));
    }

    [Fact]
    public void Neither_a_backup_nor_an_installation_is_written_over()
    {
        using var test = new TestCentral();
        var file = test.Temp.PathOf("backup.zip");
        BackupFile.Write(test.Central, Admin, file);

        Assert.Throws<RefusedException>(() => BackupFile.Write(test.Central, Admin, file));
        Assert.Contains("never replaced", Assert.Throws<RefusedException>(() => BackupFile.Restore(file, test.Folder, Admin, test.Clock)).Message);
    }

    static EngineMonths Busy(Store store)
    {
        var engine = new EngineMonths(store).Supply(March, hours: WithoutFuel(Hours(March), 5));
        engine.Test.Reopen("operator:\n  name: Example Operator\n");
        Substitutes.Propose(engine.Central, Clerk, new SubstituteRequest(Unit, March.Start, "Διακοπή") { Hours = 24 });
        Substitutes.Decide(engine.Central, Approver, [1], Decision.Approved);
        Objections.Raise(engine.Central, Clerk, engine.Issue(March, RunKind.Initial).Number, "Too little");
        return engine;
    }

    /// <summary>Every row of every table as text, but for the audit log, which records the copying.</summary>
    static List<string> Contents(Installation central) => central.Database.Read(sql => sql.List<string>(central.Database.Engine.TablesQuery)
        .Where(table => !table.StartsWith("audit", StringComparison.Ordinal))
        .SelectMany(table =>
            sql.Connection.Query($"SELECT * FROM {table}", transaction: sql.Transaction).Cast<IDictionary<string, object>>().Select(row =>
            $"{table} {string.Join('|', row.Values.Select(value => value switch { byte[] bytes => Sha256.Of(bytes), bool flag => flag ? 1 : 0, _ => value }))}"))
        .Order(StringComparer.Ordinal)
        .ToList());
}
