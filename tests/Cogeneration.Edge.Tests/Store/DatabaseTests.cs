using Cogeneration.Core.Faults;
using Cogeneration.Edge.Stations;
using Cogeneration.Edge.Tests.Rig;
using Cogeneration.EdgeStore.Database;
using Cogeneration.EdgeStore.Readings;
using Cogeneration.Metering.Readings;
using static Cogeneration.Edge.Tests.Rig.EdgeRig;

namespace Cogeneration.Edge.Tests.Store;

public class DatabaseTests
{
    [Theory]
    [InlineData("vanished")]
    [InlineData("empty")]
    [InlineData("halved")]
    [InlineData("short by a byte")]
    [InlineData("header overwritten")]
    [InlineData("page overwritten")]
    public async Task A_damaged_database_is_reported_and_left_as_it_is(string damage)
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(1));
        rig.Crash();
        var (path, bytes) = (rig.Folder.DatabasePath, await File.ReadAllBytesAsync(rig.Folder.DatabasePath));
        Array.Resize(ref bytes,
            damage switch { "empty" => 0, "halved" => bytes.Length / 8192 * 4096, "short by a byte" => bytes.Length - 1, _ => bytes.Length });
        bytes.AsSpan(damage switch { "header overwritten" => 0..100, "page overwritten" => 20480..24576, _ => 0..0 }).Fill(0xAB);
        await File.WriteAllBytesAsync(path, bytes);
        File.Delete(damage == "vanished" ? path : path + ".none");
        foreach (var command in new string[][] { ["run"], ["status"], ["backup", rig.Temp.PathOf("backup.zip")] })
        {
            var outcome = await rig.Command(command);
            Assert.Equal(1, outcome.ExitCode);
            Assert.Contains("the database is damaged", outcome.Error, StringComparison.Ordinal);
        }

        Assert.Equal(1, (await rig.Command("init", "--unit", Unit)).ExitCode);
        Assert.Equal(damage == "vanished" ? null : bytes, File.Exists(path) ? await File.ReadAllBytesAsync(path) : null);
    }

    [Fact]
    public void A_database_that_is_removed_under_a_running_edge_stops_it()
    {
        using var rig = new EdgeRig();
        rig.RunUntil(At(0.1));
        File.Delete(rig.Folder.DatabasePath);
        Assert.Throws<DamagedStoreException>(() => rig.RunUntil(At(0.2)));
    }

    [Fact]
    public void A_database_from_a_newer_version_is_refused()
    {
        using var rig = new EdgeRig();
        rig.Sql("PRAGMA user_version = 99");
        Assert.Contains("a newer version", Assert.Throws<RefusedException>(() => rig.Edge).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_one_edge_runs_in_a_folder()
    {
        using var rig = new EdgeRig();
        rig.Edge.Poll();
        Assert.Contains("is running", Assert.Throws<RefusedException>(() => Station.Open(rig.Folder.Root, rig.Clock)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void When_SQLite_itself_has_no_room_the_readings_wait_and_are_stored_later()
    {
        using var rig = new EdgeRig();
        rig.Edge.Use(site => site.Database.Execute($"PRAGMA max_page_count = {site.Database.First<long>("PRAGMA page_count")}"));
        rig.RunUntil(At(8));
        Assert.Contains("full", rig.Edge.DiskFault, StringComparison.Ordinal);
        rig.Edge.Use(site => site.Database.Execute("PRAGMA max_page_count = 1000000"));
        rig.RunUntil(At(9));
        Assert.Equal(Enumerable.Repeat("3000", 9), rig.Summary("hchp"));
        Assert.Empty(rig.Audit().Faults);
    }

    [Fact]
    public void Readings_that_find_no_room_in_memory_are_counted()
    {
        var unstored = new Unstored();
        var large = new Batch(1, 0, 0, 0, 10, new byte[Unstored.MostBytes / 3]);
        Enumerable.Repeat(large, 5).ToList().ForEach(unstored.Add);
        Assert.Equal(30, unstored.Lost);
    }

    [Fact]
    public void Packing_loses_no_digit_of_any_reading()
    {
        var random = new Random(1);
        decimal Any() => new(random.Next(int.MinValue, int.MaxValue), random.Next(int.MinValue, int.MaxValue), random.Next(2) * -random.Next(),
            random.Next(2) == 0, (byte)random.Next(29));
        PlacedReading[] readings =
        [
            new(0, 0, ReadingStatus.Good, decimal.MaxValue), new(1, 0, ReadingStatus.WrongSerial, decimal.MinValue),
            .. Enumerable.Range(0, 5000).Select(_ => (ReadingStatus)Math.Max(0, random.Next(-10, 11)))
                .Select(status => new PlacedReading(random.NextInt64(1L << 42), random.Next(30), status, status <= ReadingStatus.WrongSerial ? Any() : 0)),
        ];
        var unpacked = Batch.Of(1, readings, 0).Readings().ToList();
        Assert.Equal(readings, unpacked);
        Assert.Equal(readings.Select(reading => reading.Number.Scale), unpacked.Select(reading => reading.Number.Scale));
    }
}
