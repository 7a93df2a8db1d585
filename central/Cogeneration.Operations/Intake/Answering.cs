using Cogeneration.Core.Faults;
using Cogeneration.Core.Formats;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Audit;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Operations.Intake;

/// <summary>Signs and records receipts inside the transaction that stores what they answer, so that neither exists without the other.</summary>
sealed record Answering(Sql Sql, Signer Central, Sender Sender)
{
    /// <summary>Further refusals on one unit's link are answered and not recorded, so that it cannot fill the database.</summary>
    internal const int RefusalsKeptAnHour = 100;

    public IntakeResult Answer(string? unit, string document, long? sequence, IReadOnlyList<Fault> faults, IReadOnlyList<Fault> notes)
    {
        var result = Sign(unit, document, sequence, faults, notes);
        var cause = result.Accepted ? null : result.Receipt.Content.Faults[0].ToString();
        SignedStore.Keep(Sql, unit, result.ReceiptName, result.Receipt.Envelope);
        Sql.Execute(
            "INSERT INTO receipts VALUES (@id, @Hash, @unit, @document, @sequence, @Now, @Name, @cause)",
            new { id = Sql.NextId("receipts"), result.Receipt.Hash, unit, document, sequence, Sql.Now, Sender.Name, cause });
        if (Sender.LinkUnit is null || cause is not null)
        {
            Sql.Audit(Sender.Actor, cause is null ? "document.accept" : "document.refuse", unit, cause is null ? document : $"{document}: {cause}");
        }

        return result;
    }

    /// <summary>For a document that is not kept.</summary>
    public IntakeResult Refuse(string? unit, string document, IReadOnlyList<Fault> faults) =>
        Sender.LinkUnit is not null && Sql.First<long>(
            "SELECT COUNT(*) FROM receipts WHERE unit = @unit AND cause IS NOT NULL AND at > @since", new { unit, since = Sql.Now - Duration.FromHours(1) }) >= RefusalsKeptAnHour
            ? Sign(unit, document, null, faults, [])
            : Answer(unit, document, null, faults, []);

    public IntakeResult Again(string receiptHash) => new(SignedStore.Read<Receipt>(Sql, receiptHash), Repeated: true);

    /// <summary>Records a finding, once for a document, and returns it as a note for the receipt.</summary>
    public Fault Notice(string unit, string document, FindingKind kind, string detail)
    {
        var finding = new { id = Sql.NextId("intake_findings"), unit, Sql.Now, kind, document, detail = XmlFields.Clean(detail, 1000) };
        if (!Sql.Any("SELECT 1 FROM intake_findings WHERE unit = @unit AND document = @document AND kind = @kind", finding))
        {
            Sql.Execute("INSERT INTO intake_findings VALUES (@id, @unit, @Now, @kind, @document, @detail)", finding);
        }

        return new Fault(kind.ToWord(), detail);
    }

    IntakeResult Sign(string? unit, string document, long? sequence, IReadOnlyList<Fault> faults, IReadOnlyList<Fault> notes) =>
        new(new Receipt(unit, document, sequence, Sql.Now, faults, notes).Sign(Central));
}
