using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;
using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Audit;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Readings;
using Microsoft.Data.Sqlite;

namespace Cogeneration.Edge.Tests.Store;

public class AuditTests(AuditTests.StoppedEdge stopped) : IClassFixture<AuditTests.StoppedEdge>
{
    [Fact]
    public void An_untouched_folder_passes_without_its_key_and_is_not_changed()
    {
        using var temp = new TempFolder();
        var copy = temp.Copy(stopped.Rig.Folder.Root, "a copy #1?");
        File.Delete(Path.Combine(copy, "edge.key"));
        var before = Directory.GetFiles(copy).Order().Select(File.ReadAllBytes).ToList();
        var report = FolderAudit.Run(copy, TestParties.Trust);
        Assert.Empty(report.Faults);
        Assert.Equal((3, 3, 4, 543L), (report.HoursRecomputed, report.Files, report.Receipts, report.Readings));
        Assert.Equal(before, Directory.GetFiles(copy).Order().Select(File.ReadAllBytes));
    }

    [Theory]
    [InlineData("DELETE FROM events WHERE sequence = 3", "entry 3 is missing")]
    [InlineData("DELETE FROM events WHERE sequence = (SELECT max(sequence) FROM events)", "is missing: it was deleted")]
    [InlineData(
        """
        DELETE FROM events WHERE sequence = (SELECT max(sequence) FROM events);
        UPDATE facts SET value = (SELECT json_set(value, '$.head.sequence', sequence, '$.head.hash', hash) FROM events ORDER BY sequence DESC) WHERE name = 'log-head'
        """,
        "not signed by this edge's key")]
    [InlineData("UPDATE events SET detail = 'Nothing.' WHERE sequence = 2", "was altered")]
    [InlineData("DELETE FROM batches WHERE id = 2", "were deleted")]
    [InlineData("DELETE FROM batches WHERE id = (SELECT max(id) FROM batches)", "were deleted")]
    [InlineData("UPDATE hours SET content = replace(content, '6000', '6001') WHERE id = 2", "not what was signed")]
    [InlineData("UPDATE hours SET content = replace(content, '6000', '6001') WHERE id = 2", "the readings give ec 6000.000 kWh")]
    [InlineData("DELETE FROM hours WHERE id = 3", "edited or deleted")]
    [InlineData("DELETE FROM outgoing WHERE id = 3", "does not follow the file before")]
    [InlineData("DELETE FROM outgoing WHERE id = 4", "the last that the edge made")]
    [InlineData("DELETE FROM incoming WHERE kind = 'receipt'", "no such receipt")]
    public void A_change_to_the_database_is_found_with_its_cause(string sql, string cause) =>
        Assert.Contains(AuditAfter(connection => Execute(connection, sql)), fault => fault.Message.Contains(cause, StringComparison.Ordinal));

    [Theory]
    [InlineData(false, "the hash does not match")]
    [InlineData(true, "not those that it was signed with")]
    public void A_reading_edited_so_that_no_hour_changes_is_found_even_if_the_stored_hashes_are_made_to_fit(bool rehash, string cause)
    {
        using var database = EdgeDatabase.OpenToRead(stopped.Rig.Folder.DatabasePath);
        var faults = AuditAfter(connection =>
        {
            var at = Position.Start;
            foreach (var (id, hash, batch) in database.BatchesAfter(Position.Start, long.MaxValue))
            {
                var readings = batch.Readings().Select(
                    reading => reading.Point == 1 && reading.Ms == EdgeRig.At(1.5).Ms() ? reading with { Number = reading.Number + 1 } : reading);
                var edited = Batch.Of(batch.Era, [.. readings], batch.HorizonMs);
                at = at.After(edited);
                Execute(connection,
                    $"UPDATE batches SET readings = x'{Convert.ToHexString(edited.Packed)}', hash = x'{Convert.ToHexString(rehash ? at.Hash : hash)}' WHERE id = {id}");
            }
        });
        Assert.Contains(cause, Assert.Single(faults).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Files_and_seals_of_parties_that_are_not_trusted_fail()
    {
        var faults = FolderAudit.Run(stopped.Rig.Folder.Root, new TrustStore([TestParties.ForeignAuthority.Certificate])).Faults;
        Assert.Contains(faults, fault => fault.Where.StartsWith("seal", StringComparison.Ordinal));
        Assert.Contains(faults, fault => fault.Where.EndsWith("interim.xml", StringComparison.Ordinal));
    }

    IReadOnlyList<Fault> AuditAfter(Action<SqliteConnection> edit)
    {
        using var temp = new TempFolder();
        var copy = temp.Copy(stopped.Rig.Folder.Root, "copy");
        using (var connection = new SqliteConnection($"Data Source={copy}/edge.db;Pooling=False"))
        {
            connection.Open();
            edit(connection);
        }

        return FolderAudit.Run(copy, TestParties.Trust).Faults;
    }

    static void Execute(SqliteConnection connection, string sql)
    {
        using var command = new SqliteCommand(sql, connection);
        Assert.True(command.ExecuteNonQuery() > 0);
    }

    /// <summary>Three hours, all delivered, and a stop that no file has carried.</summary>
    public sealed class StoppedEdge : IDisposable
    {
        public StoppedEdge()
        {
            Rig.RunUntil(EdgeRig.At(3));
            Rig.Deliver();
            Rig.Edge.Stop();
            Rig.Crash();
        }

        internal EdgeRig Rig { get; } = new();

        public void Dispose() => Rig.Dispose();
    }
}
