using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Cogeneration.Documents.Keys;
using Cogeneration.Documents.Messages;
using MQTTnet;
using MQTTnet.Server;

namespace Cogeneration.Edge.Tests.Rig;

/// <summary>An MQTT broker on loopback that demands a client certificate and keeps what is published. Nothing answers unless the test does.</summary>
sealed class TestBroker : IDisposable
{
    readonly X509Certificate2 certificate;
    readonly MqttServer server;

    public TestBroker(int port, Signer? authority = null)
    {
        certificate = Issuing.Issue(authority ?? TestParties.Authority, TestKeys.Rsa(1), CertificateRole.Server, "broker", TestParties.Always, "localhost")
            .ForTls();
        var options = new MqttServerOptionsBuilder().WithoutDefaultEndpoint().WithEncryptedEndpoint().WithEncryptedEndpointPort(port)
            .WithEncryptedEndpointBoundIPAddress(IPAddress.Loopback).WithEncryptedEndpointBoundIPV6Address(IPAddress.None)
            .WithEncryptionCertificate(certificate)
            .WithClientCertificate((_, presented, _, _) => presented is not null).WithTlsEndpointReuseAddress().Build();
        server = new MqttServerFactory().CreateMqttServer(options);
        server.ValidatingConnectionAsync += connecting =>
        {
            Clients.Enqueue(Certificate.FromDer(connecting.ClientCertificate.RawData));
            return Task.CompletedTask;
        };
        server.InterceptingPublishAsync += published =>
        {
            Published.Enqueue((published.ApplicationMessage.Topic, published.ApplicationMessage.Payload.ToArray()));
            return Task.CompletedTask;
        };
        server.StartAsync().GetAwaiter().GetResult();
    }

    public ConcurrentQueue<Certificate> Clients { get; } = [];

    public ConcurrentQueue<(string Topic, byte[] Payload)> Published { get; } = [];

    public List<byte[]> On(string topic) => [.. Published.Where(message => message.Topic == topic).Select(message => message.Payload)];

    public Task Send(byte[] payload) => server.InjectApplicationMessage(
        new InjectedMqttApplicationMessage(new MqttApplicationMessageBuilder().WithTopic(Topics.ToEdge(EdgeRig.Unit)).WithPayload(payload).Build()));

    public void Dispose()
    {
        server.Dispose();
        certificate.Dispose();
    }
}
