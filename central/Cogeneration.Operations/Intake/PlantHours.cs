using Cogeneration.Core.Calendar;
using Cogeneration.Core.Quantities;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Seals;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Seals;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>A monthly file's hours as central judges them.</summary>
/// <param name="SealVersion">With the file's id, it names this judgement for ever.</param>
/// <param name="Hours">Every hour of the month, in order. Those that no known seal covers are doubted as <c>unsealed</c>, whatever the edge said.</param>
/// <param name="Seals">All that central knew of the unit.</param>
public sealed record JudgedMonth(
    PlantFile File, long SealVersion, IReadOnlyList<SecondaryHour> Hours, IReadOnlyList<SealTerm> Seals, IReadOnlyDictionary<Instant, SealGap> Unsealed);

/// <summary>Reads hours without parsing XML. Whoever passes a transaction checks access, and records the reading.</summary>
public static class PlantHours
{
    /// <summary>
    /// Puts first the monthly file that stands. Within a sequence that is the last, in whatever order the revisions arrived. Between sequences it is
    /// the one with more reliable hours, or else the later: an edge restored from an old backup must not wipe out a month that was delivered whole.
    /// </summary>
    internal const string StandingFirst = "ORDER BY ROW_NUMBER() OVER (PARTITION BY edge_id ORDER BY sequence DESC), reliable_hours DESC, edge_id DESC LIMIT 1";

    /// <summary>The monthly file that stands.</summary>
    public static PlantFile? MonthlyFile(Sql sql, string unit, MarketMonth month) => sql.First<PlantFile>(
        $"SELECT * FROM plant_files WHERE month = @month AND unit = @unit AND state = 'accepted' {StandingFirst}", new { unit, month });

    /// <summary>Null until a monthly file is accepted.</summary>
    public static JudgedMonth? Monthly(Sql sql, string unit, MarketMonth month) =>
        MonthlyFile(sql, unit, month) is { } file ? Judge(sql, file, SealRegister.VersionOf(sql, unit)) : null;

    /// <summary>What <see cref="Monthly"/> once returned, whatever has arrived or been revoked since.</summary>
    public static JudgedMonth Frozen(Sql sql, long fileId, long sealVersion) => Judge(
        sql, sql.First<PlantFile>("SELECT * FROM plant_files WHERE id = @fileId", new { fileId }) ?? throw Gone($"Plant file {fileId}"), sealVersion);

    /// <summary>The latest word on each hour that any file has reported, judged and in order. It is for showing; only a monthly file is settled.</summary>
    public static IReadOnlyList<SecondaryHour> Live(Sql sql, string unit, MarketMonth month)
    {
        var seals = Terms(sql, unit, long.MaxValue);
        var covers = new Dictionary<string, SealCover>();
        var hours = new SortedDictionary<Instant, SecondaryHour>();
        var (hourCount, lastEdge) = (month.HourCount, MonthlyFile(sql, unit, month)?.EdgeId ?? long.MaxValue);
        foreach (var part in sql.Stream<Part>(
            """
            SELECT f.key_id, h.packed FROM plant_hours h JOIN plant_files f ON f.id = h.file_id
            WHERE h.unit = @unit AND h.month = @month AND f.edge_id <= @lastEdge ORDER BY f.edge_id DESC, f.sequence DESC
            """,
            new { unit, month, lastEdge }))
        {
            var cover = covers.GetValueOrDefault(part.KeyId) ?? (covers[part.KeyId] = new SealCover(unit, part.KeyId, seals));
            foreach (var hour in PackedHours.Unpack(part.Packed).Where(hour => !hours.ContainsKey(hour.Start)))
            {
                hours[hour.Start] = cover.Judge(hour);
            }

            if (hours.Count == hourCount)
            {
                break;
            }
        }

        return [.. hours.Values];
    }

    /// <summary>The same for an actor: checks access, and records the reading.</summary>
    public static IReadOnlyList<SecondaryHour> Live(Installation central, Actor actor, string unit, MarketMonth month)
    {
        actor.RequireSees(unit, month);
        central.AuditRead(actor, unit, $"hours of {month}");
        return central.Database.Read(sql => Registries.FindUnit(sql, unit) is null ? throw NotFoundException.Unit(unit) : Live(sql, unit, month));
    }

    static JudgedMonth Judge(Sql sql, PlantFile file, long sealVersion)
    {
        var packed = sql.First<Part>("SELECT packed FROM plant_hours WHERE unit = @Unit AND month = @Month AND file_id = @Id", new { file.Unit, file.Month, file.Id })
            ?? throw Gone($"The hours of plant file {file.Id}");
        var seals = Terms(sql, file.Unit, sealVersion);
        var cover = new SealCover(file.Unit, file.KeyId, seals);
        var unsealed = new Dictionary<Instant, SealGap>();
        SecondaryHour Judged(ReportedHour hour)
        {
            if (cover.GapIn(hour.Start, hour.Seals) is not { } gap)
            {
                return hour.Hour;
            }

            unsealed[hour.Start] = gap;
            return SealCover.Unsealed(hour.Hour);
        }

        return new JudgedMonth(file, sealVersion, Array.ConvertAll(PackedHours.Unpack(packed.Packed), Judged), seals, unsealed);
    }

    static List<SealTerm> Terms(Sql sql, string unit, long version) => [.. SealRegister.Of(sql, unit, version).Select(seal => seal.ToTerm())];

    static StorageException Gone(string what) => new($"{what} cannot be found. {StorageException.Advice}");

    sealed record Part(string KeyId, byte[] Packed);
}
