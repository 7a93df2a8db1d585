using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;

namespace Cogeneration.Operations.Intake;

/// <param name="Repeated">The document had come before. Nothing changed, and the receipt is the one given then.</param>
public sealed record IntakeResult(Signed<Receipt> Receipt, bool Repeated = false)
{
    public bool Accepted => Receipt.Content.Accepted;

    public string ReceiptName
    {
        get
        {
            var receipt = Receipt.Content;
            return $"{receipt.Unit ?? "unknown"}-receipt-{(receipt.Sequence is { } sequence ? $"{sequence:000000}-" : "")}{Receipt.Hash[..8]}.xml";
        }
    }
}
