using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Tests.Storage;

public class DatabaseTests
{
    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void Every_column_type_comes_back_as_it_went_in(Store store)
    {
        using var test = new TestCentral(store);
        var database = test.Central.Database;
        database.Write(sql => sql.Execute(database.Engine.Translate(
            "CREATE TABLE sample (id BIGINT, at BIGINT, amount TEXT, day TEXT, month TEXT, role TEXT, flag BOOLEAN, bytes BLOB)")));
        Sample[] rows =
        [
            new() { Id = 1 },
            new()
            {
                Id = 2, At = test.Central.Now, Amount = 1234567890.123456789012345670m,
                Day = new LocalDate(2026, 3, 29), Month = new MarketMonth(2026, 3),
                Role = Role.CertificationBody, Flag = true,
            },
        ];
        database.Write(sql => sql.Execute("INSERT INTO sample VALUES (@Id, @At, @Amount, @Day, @Month, @Role, @Flag, NULL)", rows));

        Assert.Equal(rows, database.Read(sql => sql.List<Sample>("SELECT * FROM sample ORDER BY id")));
        Assert.Equal("certification-body", database.Read(sql => sql.First<string>("SELECT role FROM sample WHERE id = 2")));
        Assert.Equal(Role.CertificationBody, database.Read(sql => sql.First<Role>("SELECT role FROM sample WHERE id = 2")));
        Assert.Equal(test.Central.Now, database.Read(sql => sql.First<Instant?>("SELECT MAX(at) FROM sample")));
        Assert.Null(database.Read(sql => sql.First<Instant?>("SELECT MAX(at) FROM sample WHERE id = 1")));
        Assert.True(database.Read(sql => sql.Any("SELECT 1 FROM sample WHERE @Month IS NULL", rows[0])));
        Assert.False(database.Read(sql => sql.Any("SELECT 1 FROM sample WHERE @Month IS NULL", rows[1])));
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void A_write_that_fails_stores_nothing_and_a_nested_one_undoes_only_itself(Store store)
    {
        using var test = new TestCentral(store);
        var database = test.Central.Database;
        void Fail(Sql sql)
        {
            sql.Audit(TestCentral.Clerk, "lost", null, "");
            throw new RefusedException("", "no");
        }

        Assert.Throws<RefusedException>(() => database.Write(Fail));
        database.Write(sql =>
        {
            sql.Audit(TestCentral.Clerk, "kept", null, "");
            Assert.Throws<RefusedException>(() => database.Write(Fail));
        });

        Assert.Equal(["kept"], AuditLog.List(test.Central, TestCentral.Admin).Select(entry => entry.Action));
    }

    [Theory]
    [InlineData(CommitStage.Before, 0)]
    [InlineData(CommitStage.After, 1)]
    public void A_crash_around_the_commit_leaves_all_or_nothing(CommitStage stage, int stored)
    {
        using var test = new TestCentral();
        test.Central.Database.CommitHook = at => _ = at == stage ? throw new IOException("crash") : 0;

        Assert.Throws<IOException>(() => test.Central.AuditRead(TestCentral.Clerk, "CHP-01", "hours"));

        Assert.Equal(stored, AuditLog.Verify(test.Reopen(), TestCentral.Admin).Entries);
    }

    [Theory, MemberData(nameof(TestCentral.Stores), MemberType = typeof(TestCentral))]
    public void A_database_of_a_newer_version_is_refused(Store store)
    {
        using var test = new TestCentral(store);
        test.Central.Database.Write(sql => sql.Execute("INSERT INTO migrations VALUES ('999_future', '9.0.0', 0)"));

        Assert.Contains("newer version, 9.0.0", Assert.Throws<StorageException>(() => test.Reopen()).Message);
    }

    [Theory]
    [InlineData("deleted", "has vanished")]
    [InlineData("emptied", "truncated")]
    [InlineData("halved", "truncated")]
    [InlineData("overwritten", "damaged")]
    public void A_harmed_database_is_reported_and_left_as_it_is(string harm, string report)
    {
        using var test = new TestCentral();
        var path = test.Central.PathOf(Installation.DatabaseFile);
        test.Central.Dispose();
        var whole = File.ReadAllBytes(path);
        byte[]? left = harm switch { "emptied" => [], "halved" => whole[..(whole.Length / 2)], "overwritten" => [.. whole.Select(_ => (byte)'x')], _ => null };
        File.Delete(path);
        if (left is not null)
        {
            File.WriteAllBytes(path, left);
        }

        Assert.Contains(report, Assert.Throws<StorageException>(() => test.Reopen()).Message);
        Assert.Throws<RefusedException>(() => Installation.Create(test.Folder, test.Clock));
        Assert.Equal(left, File.Exists(path) ? File.ReadAllBytes(path) : null);
    }

    [Fact]
    public void Nothing_is_written_to_a_database_that_vanished_while_it_was_open()
    {
        using var test = new TestCentral();
        File.Delete(test.Central.PathOf(Installation.DatabaseFile));

        Assert.Throws<StorageException>(() => test.Central.AuditRead(TestCentral.Clerk, "CHP-01", "hours"));
    }

    [Fact]
    public void An_emptied_postgres_database_is_reported_and_a_used_one_is_not_taken_over()
    {
        using var temp = new TempFolder();
        var postgres = Postgres.NewDatabase();
        Installation.Create(temp.PathOf("first"), TimeProvider.System, postgres).Dispose();

        Assert.Contains(
            "already holds",
            Assert.Throws<RefusedException>(() => Installation.Create(temp.PathOf("second"), TimeProvider.System, postgres)).Message);
        Postgres.Execute(postgres, "DROP SCHEMA public CASCADE; CREATE SCHEMA public");
        Assert.Contains(
            "none of central's tables", Assert.Throws<StorageException>(() => Installation.Open(temp.PathOf("first"), TimeProvider.System)).Message);
    }

    [Fact]
    public void A_misspelt_section_of_the_settings_is_refused_with_its_line()
    {
        using var test = new TestCentral();

        Assert.Contains(
            "line 5, brokr: unknown key 'brokr'. Did you mean 'broker'?", Assert.Throws<RefusedException>(() => test.Reopen("brokr: {}\n")).Message);
    }

    sealed record Sample
    {
        public int Id { get; init; }

        public Instant? At { get; init; }

        public decimal? Amount { get; init; }

        public LocalDate? Day { get; init; }

        public MarketMonth? Month { get; init; }

        public Role? Role { get; init; }

        public bool Flag { get; init; }
    }
}
