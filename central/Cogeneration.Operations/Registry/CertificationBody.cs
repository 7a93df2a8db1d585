using Cogeneration.Core.Faults;
using Cogeneration.Documents.Keys;

namespace Cogeneration.Operations.Registry;

/// <summary>Art. 20: a body whose attestations and seals are accepted while its entry holds.</summary>
public sealed record CertificationBody : RegistryEntry
{
    public required string Code { get; init; }

    public required string Name { get; init; }

    public string? Accreditation { get; init; }

    /// <summary>The certificates with which it signs seals, each as PEM text.</summary>
    public IReadOnlyList<string> Certificates { get; init; } = [];

    public override (EntryKind Kind, string Subject) Identify() => (EntryKind.Body, Code);

    /// <summary>A PEM file may hold the private key too, which must not be stored.</summary>
    internal override RegistryEntry Tidied() =>
        this with { Certificates = [.. Certificates.Select(pem => new FaultList().Gather(() => Certificate.FromPem(pem))?.Pem ?? pem).Distinct()] };

    internal override void Check(EntryCheck check)
    {
        check.Code(Code);
        check.Text("name", Name);
        check.Text("accreditation", Accreditation);
        foreach (var (index, pem) in Certificates.Index())
        {
            var faults = new FaultList();
            faults.Gather(() => Certificate.FromPem(pem, $"certificates[{index + 1}]"));
            check.Add(faults.ToList());
        }
    }
}
