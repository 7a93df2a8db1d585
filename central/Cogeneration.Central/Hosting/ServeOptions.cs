using Cogeneration.Operations.Broker;
using Microsoft.Extensions.DependencyInjection;

namespace Cogeneration.Central.Hosting;

public sealed record ServeOptions
{
    public const string DefaultUrls = "http://127.0.0.1:5080";

    /// <summary>Separated by semicolons. Port 0 takes a free one.</summary>
    public string Urls { get; init; } = DefaultUrls;

    /// <summary>Instead of the <c>broker</c> section of central.yaml.</summary>
    public BrokerSettings? Broker { get; init; }

    /// <summary>For notices and warnings.</summary>
    public TextWriter Log { get; init; } = TextWriter.Null;

    /// <summary>Runs after the host has registered its own services, so that a test can replace one.</summary>
    public Action<IServiceCollection>? Services { get; init; }
}
