using System.Security.Cryptography;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Settlement.Inputs;

namespace Cogeneration.Testing;

/// <summary>Brings a <see cref="TestEdge"/> into an installation by the same steps as a real one. Certificates last on the wall clock too.</summary>
public static class EnrolledPlant
{
    static readonly LocalDate Since = new(2020, 1, 1);
    static readonly Duration Century = Duration.FromDays(36_500);

    /// <summary>Gives the installation an authority on the test keys, a producer, and <see cref="TestParties.Body"/> as a registered body.</summary>
    public static Installation WithAuthority(this Installation central, Func<RSA>? keys = null)
    {
        var next = 0;
        CertificateAuthority.Create(central, new AuthorityOptions { Lifetime = Century, Keys = keys ?? (() => TestKeys.Rsa(next++)) });
        Registrar.Enter(
            central,
            Actor.Central,
            new Producer { From = Since, Code = "PRODUCER", Name = "Example Energy S.A.", Kind = ProducerKind.Independent, TaxNumber = "090000045", Iban = "GR1601101250000000012300695" },
            Body());
        return central;
    }

    public static CertificationBody Body() => new() { From = Since, Code = "BODY", Name = "Example Certification S.A.", Certificates = [TestParties.Body.Certificate.Pem] };

    public static void Register(this Installation central, params IEnumerable<string> units) => Registrar.Enter(central, Actor.Central, [.. units.Select(code =>
        new Unit { From = Since, Code = code, Name = code, Producer = "PRODUCER", Scheme = Scheme.Dispatchable, Technology = Technology.CombinedCycle, InstalledMw = 50 })]);

    public static InputFile Request(this Installation central, string unit, RSA key) =>
        new("request.xml", new EnrolmentRequest(unit, central.Now, "1.0.0").Sign(EnrolmentRequest.Provisional(key, unit, central.Now)).Bytes);

    public static TestEdge Enrol(this Installation central, string unit, RSA key, string? replaceBecause = null, Duration? lifetime = null)
    {
        var answer = Enrolments.Enrol(central, Actor.Central, central.Request(unit, key), replaceBecause, lifetime ?? Century);
        return new TestEdge(EnrolmentAnswer.Accept(answer, unit, key, trust: null), central.Clock);
    }

    /// <summary>A registered unit whose edge is enrolled, and sealed from December 2025 to the end of 2027.</summary>
    public static TestEdge SealedPlant(this Installation central, string unit = "CHP-1", int key = 4)
    {
        central.Register(unit);
        return central.Seal(central.Enrol(unit, TestKeys.Rsa(key)));
    }

    public static TestEdge Seal(this Installation central, TestEdge edge)
    {
        var result = PlantIntake.Receive(central, edge.Unit, edge.Seal(Instant.FromUtc(2025, 12, 1, 0, 0), Instant.FromUtc(2028, 1, 1, 0, 0)).Bytes);
        return result.Accepted ? edge : throw new InvalidOperationException(string.Join('\n', result.Receipt.Content.Faults));
    }
}
