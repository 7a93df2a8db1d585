using System.Net.Mail;

namespace Cogeneration.Operations.Registry;

public enum ProducerKind
{
    Independent,
    Autoproducer,
}

/// <summary>The holder of units, who is paid or charged.</summary>
public sealed record Producer : RegistryEntry
{
    public required string Code { get; init; }

    public required string Name { get; init; }

    public required ProducerKind Kind { get; init; }

    /// <summary>The Greek ΑΦΜ.</summary>
    public required string TaxNumber { get; init; }

    /// <summary>Art. 11.3.</summary>
    public required string Iban { get; init; }

    public string? Eic { get; init; }

    public string? Address { get; init; }

    public string? Email { get; init; }

    /// <summary>Art. 10.8.Δ: the entry in the exchange's registry of participants.</summary>
    public Permit? ExchangeRegistration { get; init; }

    public override (EntryKind Kind, string Subject) Identify() => (EntryKind.Producer, Code);

    internal override RegistryEntry Tidied() => this with
    {
        TaxNumber = CheckDigits.Compact(TaxNumber) is ['E', 'L', .. var digits] ? digits : CheckDigits.Compact(TaxNumber),
        Iban = CheckDigits.Compact(Iban),
        Eic = Eic is null ? null : CheckDigits.Compact(Eic),
    };

    internal override void Check(EntryCheck check)
    {
        check.Code(Code);
        check.Text("name", Name);
        check.Text("address", Address);
        check.Text("email", Email);
        check.That(Email is null || MailAddress.TryCreate(Email, out _), "email", $"'{Email}' is not an e-mail address.");
        check.That(
            CheckDigits.IsTaxNumber(TaxNumber),
            "taxNumber",
            $"'{TaxNumber}' is not a tax number: nine digits, the last a check digit. Look for a typing error.");
        check.That(CheckDigits.IsIban(Iban), "iban", $"'{Iban}' is not an IBAN: its length or its check digits are wrong. Look for a typing error.");
        check.Eic(Eic);
        check.Permit("exchangeRegistration", ExchangeRegistration);
    }
}
