using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>One run of files from one edge, each naming the one before. They may arrive in any order: a link is checked when both its ends are in.</summary>
sealed record EdgeSequence(long Id, string Unit, string KeyId, Instant OpenedAt, long FirstSequence, long LastSequence)
{
    public static EdgeSequence? Current(Sql sql, string unit) => sql.First<EdgeSequence>("SELECT * FROM edges WHERE unit = @unit ORDER BY id DESC LIMIT 1", new { unit });

    public static EdgeSequence Open(Sql sql, Actor actor, string unit, string keyId, long firstSequence, string? reason)
    {
        var edge = new EdgeSequence(sql.NextId("edges"), unit, keyId, sql.Now, firstSequence, firstSequence - 1);
        sql.Execute(
            "INSERT INTO edges VALUES (@Id, @unit, @keyId, @Now, @Name, @reason, @firstSequence, @LastSequence, 0)",
            new { edge.Id, unit, keyId, sql.Now, actor.Name, reason = reason is null ? null : XmlFields.Clean(reason, 1000), firstSequence, edge.LastSequence });
        PlantMessages.SendAgain(sql, unit);
        return edge;
    }

    /// <summary>The sequence that a file belongs to, or why it belongs to none.</summary>
    public static Placement Place(Sql sql, Signed<HoursFile> signed)
    {
        var file = signed.Content;
        var link = new { file.Unit, signed.Signer.KeyId, signed.Hash, file.Previous };
        var edges = sql.List<EdgeSequence>("SELECT * FROM edges WHERE unit = @Unit AND key_id = @KeyId ORDER BY id DESC", link);
        var parent = sql.First<PlantFile>("SELECT * FROM plant_files WHERE hash = @Previous AND key_id = @KeyId", link);
        if (parent is { State: FileState.Held })
        {
            return new Placement(null, FindingKind.Forked, $"it follows file {parent.Sequence}, which is held.") { Inherited = true };
        }

        var newest = edges[0];
        if (edges.Count == 1)
        {
            return newest.Fit(sql, signed);
        }

        // The edge was restored at some time. A file that was on its way then joins whichever sequence it links to.
        var child = sql.First<long?>("SELECT MAX(edge_id) FROM plant_files WHERE previous = @Hash AND key_id = @KeyId", link);
        var linked = edges.Find(edge => edge.Id == (child ?? parent?.EdgeId)) ?? newest;
        var placement = linked.Fit(sql, signed);
        var wasOnItsWay = file.SignedAt <= newest.OpenedAt;
        return linked == newest ? placement
            : !wasOnItsWay ? new Placement(null, FindingKind.Forked, "it continues a sequence that ended when a restored edge was accepted: two copies of the edge may be running.")
            : placement.Edge is null && file.Sequence < newest.FirstSequence ? newest.Fit(sql, signed)
            : placement;
    }

    public Placement Fit(Sql sql, Signed<HoursFile> signed)
    {
        var sequence = signed.Content.Sequence;
        var near = sql.List<PlantFile>("SELECT * FROM plant_files WHERE edge_id = @Id AND sequence BETWEEN @sequence - 1 AND @sequence + 1", new { Id, sequence });
        var (before, after) = (near.Find(other => other.Sequence < sequence), near.Find(other => other.Sequence > sequence));
        return near.Exists(other => other.Sequence == sequence)
                ? new Placement(null, FindingKind.RolledBack, $"the sequence was rolled back: central holds another file {sequence}, and has reached {LastSequence}.")
            : before is not null && before.Hash != signed.Content.Previous
                ? new Placement(null, FindingKind.Forked, $"the sequence has forked: file {sequence} does not follow the file {before.Sequence} that central holds.")
            : after is not null && after.Previous != signed.Hash
                ? new Placement(null, FindingKind.Forked, $"the sequence has forked: the file {after.Sequence} that central holds does not follow this one.")
            : new Placement(this) { Before = before, After = after };
    }

    public void Count(Sql sql, long sequence) => sql.Execute(
        """
        UPDATE edges SET file_count = file_count + 1, last_sequence = CASE WHEN @sequence > last_sequence THEN @sequence ELSE last_sequence END
        WHERE id = @Id AND @sequence >= first_sequence
        """,
        new { Id, sequence });
}

/// <summary>A file's place, with its neighbours where they are in. With no <paramref name="Edge"/>, the rest says why it is held.</summary>
sealed record Placement(EdgeSequence? Edge, FindingKind Kind = default, string Why = "")
{
    public PlantFile? Before { get; init; }

    public PlantFile? After { get; init; }

    /// <summary>It is held only because the file before it is.</summary>
    public bool Inherited { get; init; }
}
