using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Chain;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Seals;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>Stores a genuine hours file in its place in the sequence, with what central noticed about it.</summary>
static class FileAdmission
{
    // Clocks that are both right within the sealed limit still differ a little.
    static readonly Duration ClockAllowance = Duration.FromMinutes(10);

    /// <summary>The earlier receipt, if this file has come before.</summary>
    public static IntakeResult? Repeat(Answering answering, Signed<HoursFile> signed)
    {
        var known = answering.Sql.First<PlantFile>("SELECT * FROM plant_files WHERE hash = @Hash", new { signed.Hash });
        if (known is { Month: { } month, State: FileState.Accepted } && PlantHours.MonthlyFile(answering.Sql, known.Unit, month) is { } latest
            && latest.Id != known.Id && latest.EdgeId >= known.EdgeId)
        {
            answering.Notice(known.Unit, known.Hash, FindingKind.Replayed, $"the old file {known.Sequence} for {month} came again. Its revision, file {latest.Sequence}, stands.");
        }

        return known is null ? null : answering.Again(known.Receipt);
    }

    public static IntakeResult Admit(Answering answering, ExaminedFile examined) =>
        Store(answering, examined, EdgeSequence.Place(answering.Sql, examined.Signed), heldId: null);

    /// <param name="heldId">The row of a file that has been held until now.</param>
    public static IntakeResult Store(Answering answering, ExaminedFile examined, Placement place, long? heldId)
    {
        var (sql, signed, file) = (answering.Sql, examined.Signed, examined.Signed.Content);
        var state = place.Edge is null ? FileState.Held : examined.Faults.Count > 0 ? FileState.Refused : FileState.Accepted;
        if (state == FileState.Held && !place.Inherited)
        {
            answering.Notice(file.Unit, signed.Hash, place.Kind, place.Why);
        }

        var faults = state != FileState.Held ? examined.Faults
            : [new Fault("sequence", $"{place.Why} The file is held, and counts once an administrator at central accepts the restored edge."), .. examined.Faults];
        var result = answering.Answer(file.Unit, signed.Hash, file.Sequence, faults, state == FileState.Held ? [] : [.. Notes(answering, signed, place)]);
        var reliable = file.Hours.Count(hour => HasEnded(hour, sql.Now) && hour.Hour.Quantities.All(quantity => quantity.Reliable));
        var row = new PlantFile(
            heldId ?? sql.NextId("plant_files"), signed.Hash, file.Unit, signed.Signer.KeyId, place.Edge?.Id, file.Sequence, file.Previous, file.Month, state,
            file.Hours.Count, reliable, file.Software, file.LogHead.Sequence, file.LogHead.Hash, file.SignedAt, sql.Now, result.Receipt.Hash);
        SignedStore.Keep(sql, file.Unit, file.FileName, signed.Envelope);
        sql.Execute(
            """
            INSERT INTO plant_files VALUES (@Id, @Hash, @Unit, @KeyId, @EdgeId, @Sequence, @Previous, @Month, @State,
                @HourCount, @ReliableHours, @Software, @LogSequence, @LogHash, @SignedAt, @ReceivedAt, @Receipt)
            ON CONFLICT (id) DO UPDATE SET edge_id = @EdgeId, state = @State, receipt = @Receipt
            """,
            row);
        if (place.Edge is { } edge)
        {
            edge.Count(sql, file.Sequence);
            sql.Execute("INSERT INTO plant_hours VALUES (@Unit, @Month, @Id, @Bytes)", examined.Packed.Select(part => new { file.Unit, part.Month, row.Id, part.Bytes }));
            sql.Execute(
                "INSERT INTO plant_events VALUES (@Unit, @Id, @Sequence, @At, @Kind, @Detail, @Hash)",
                file.Events.Select(entry => new { file.Unit, row.Id, entry.Sequence, entry.At, entry.Kind, entry.Detail, entry.Hash }));
        }

        return result;
    }

    static bool HasEnded(ReportedHour hour, Instant now) => hour.Start + Instants.Hour <= now + ClockAllowance;

    static IEnumerable<Fault> Notes(Answering answering, Signed<HoursFile> signed, Placement place)
    {
        var (sql, file, last) = (answering.Sql, signed.Content, place.Edge!.LastSequence);
        if (file.Sequence - 1 > last)
        {
            yield return new Fault("sequence", file.Sequence - 2 == last ? $"file {last + 1} is missing so far." : $"files {last + 1} to {file.Sequence - 1} are missing so far.");
        }

        foreach (var (document, kind, detail) in Findings(sql, signed, place))
        {
            yield return answering.Notice(file.Unit, document, kind, detail);
        }

        var cover = new SealCover(file.Unit, signed.Signer.KeyId, SealRegister.Of(sql, file.Unit).Select(seal => seal.ToTerm()));
        foreach (var gap in file.Hours.GroupBy(hour => cover.GapIn(hour.Start, hour.Seals)).Where(gap => gap.Key is not null))
        {
            var first = gap.Min(hour => hour.Start).ToUtcText();
            yield return new Fault("seals", $"central counts {gap.Count()} of the hours as unsealed ({gap.Key!.Value.ToWord()}), the first at {first}.");
        }
    }

    static IEnumerable<(string Document, FindingKind Kind, string Detail)> Findings(Sql sql, Signed<HoursFile> signed, Placement place)
    {
        var file = signed.Content;
        if (file.LogBreaks(place.Before is { } before ? new ChainHead(before.LogSequence, before.LogHash) : null) is [var broken, ..])
        {
            yield return (signed.Hash, FindingKind.LogBroken, $"file {file.Sequence}: {broken}");
        }

        if (place.Before is { } earlier && earlier.Software != file.Software)
        {
            yield return (signed.Hash, FindingKind.SoftwareChanged, $"the software went from {earlier.Software} to {file.Software} at file {file.Sequence}.");
        }

        // The next file came first, when its link to this one could not be checked.
        if (place.After is { } after)
        {
            if (SignedStore.Read<HoursFile>(sql, after.Hash).Content.LogBreaks(file.LogHead) is [var later, ..])
            {
                yield return (after.Hash, FindingKind.LogBroken, $"file {after.Sequence}: {later}");
            }

            if (after.Software != file.Software)
            {
                yield return (after.Hash, FindingKind.SoftwareChanged, $"the software went from {file.Software} to {after.Software} at file {after.Sequence}.");
            }
        }

        if (file.Hours.Count(hour => !HasEnded(hour, sql.Now)) is > 0 and var early)
        {
            yield return (signed.Hash, FindingKind.ClockAhead, $"file {file.Sequence} has {early} hours that have not ended by central's clock.");
        }

        if (sql.Now > signed.Signer.Validity.End)
        {
            yield return (signed.Hash, FindingKind.LapsedSigner, $"file {file.Sequence} arrived after its certificate had expired.");
        }
    }
}
