using System.Security.Cryptography;
using Cogeneration.Core.Calendar;
using Cogeneration.Core.Files;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Seals;
using Cogeneration.Documents.Signing;
using Cogeneration.Edge.Delivery;
using Cogeneration.Edge.Sealing;
using Cogeneration.Edge.Setup;
using Cogeneration.Metering.Configuration;
using Cogeneration.Operations;
using Cogeneration.Operations.Access;
using Cogeneration.Operations.Authority;
using Cogeneration.Operations.Enrolment;
using Cogeneration.Operations.Registry;

namespace Cogeneration.Demo;

/// <summary>What the operator, the plant and the certification body each do once, before the first hour.</summary>
sealed class Commissioning : IDisposable
{
    /// <summary>The clock is in 2026, and other tools check these certificates by today's date.</summary>
    static readonly Duration Lifetime = Duration.FromDays(36_500);

    static readonly Actor Administrator = new("admin", [Role.Administrator], []);

    readonly Func<RSA> newKey;

    /// <summary>Sets central up in the folder, with its authority and the example registry.</summary>
    public Commissioning(string folder, TimeProvider clock, Func<RSA>? newKey = null, string? postgres = null)
    {
        this.newKey = newKey ?? Signer.NewKey;
        Central = Installation.Create(folder, clock, postgres);
        CertificateAuthority.Create(Central, new AuthorityOptions { Lifetime = Lifetime, Keys = this.newKey });
        Body = Issuing.SelfSigned(this.newKey(), CertificateRole.Body, ExampleRegistry.BodyName, new Interval(clock.Now() - Duration.FromDays(1), clock.Now() + Lifetime));
        Registrar.Enter(Central, Administrator, ExampleRegistry.Entries(Body.Certificate));
    }

    public Installation Central { get; }

    public Signer Body { get; }

    /// <summary>Makes an edge's folder, enrols it, and seals the plant's configuration. Returns the edge's key.</summary>
    /// <param name="serials">What the meters show, where they cannot be asked over the plant's buses.</param>
    public RSA Edge(string folder, Plant plant, IReadOnlyList<MeterSerial>? serials = null)
    {
        var (key, now) = (newKey(), Central.Now);
        var made = EdgeSetup.Init(folder, plant.Unit, Central.Clock, key);
        WholeFile.Write(made.PlantPath, PlantYaml.Write(plant));
        using var site = Site.Open(folder, Central.Clock, key);
        var answer = Enrolments.Enrol(Central, Administrator, InputFile.Load(made.EnrolmentRequestPath), lifetime: Lifetime);
        site.Enrol(new InputFile("enrolment.xml", answer.Bytes));
        var seal = Seal.For(site.RequestSeal(serials), now, new Interval(now, now + Duration.FromDays(3652)), [$"EXAMPLE-{plant.Unit}-1", $"EXAMPLE-{plant.Unit}-2"]);
        site.InstallSeal(new InputFile("seal.xml", seal.Sign(Body).Bytes));
        return key;
    }

    public void Dispose() => Central.Dispose();
}
