using Cogeneration.Core.Files;
using Cogeneration.Documents.Hours;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>Whose a signed document is, where its unit has changed hands. It goes by the time that the document is about.</summary>
static class DocumentAccess
{
    public static bool Sees(this Actor actor, Sql sql, string unit, InputFile document) =>
        actor.Sees(unit) && (actor.TenureOf(unit) is not { } tenure || Envelope.Open(document) switch
        {
            var file when file.Is<HoursFile>() => file.As<HoursFile>().Content.Hours.All(hour => actor.Sees(unit, hour.Hour.Start)),
            var values when values.Is<HeatingValues>() => values.As<HeatingValues>().Content.Values.All(value => actor.Sees(unit, value.Start)),
            var seal when seal.Is<Seal>() => actor.SeesPartOf(unit, seal.As<Seal>().Content.Validity),
            var receipt when receipt.Is<Receipt>() =>
                sql.Any($"SELECT 1 FROM receipts WHERE unit = @unit AND hash = @Hash AND {ReceiptsIn(tenure)}", new { unit, receipt.Hash }),

            // Certificates and revocations pass to a buyer with the plant, whose edge needs them.
            _ => actor.Sees(unit, sql.Now),
        });

    /// <summary>SQL on plant_files. A monthly file is signed after its month, and still belongs to who held the unit then.</summary>
    public static string FilesIn(Tenure tenure) =>
        $"((month IS NOT NULL AND {tenure.MonthsIn("month", "month")}) OR (month IS NULL AND {tenure.TimeIn("signed_at")}))";

    /// <summary>SQL on receipts. That of an hours file goes with the file.</summary>
    public static string ReceiptsIn(Tenure tenure) =>
        $"COALESCE((SELECT {FilesIn(tenure)} FROM plant_files WHERE plant_files.hash = receipts.document), {tenure.TimeIn("receipts.at")})";
}
