namespace Cogeneration.Operations.Broker;

/// <summary>The embedded broker, or the connection to an external one.</summary>
interface IBroker : IAsyncDisposable
{
    bool IsUp { get; }

    Task StartAsync();

    /// <summary>Best effort: whatever matters is in the database, and is sent again.</summary>
    Task PublishAsync(Outgoing message);

    /// <summary>Ends a unit's connection if its key is no longer believed.</summary>
    Task ReviewAsync(string unit);
}

/// <summary>Takes in one message and publishes the answers. False means that central failed, and that the message should come again.</summary>
delegate Task<bool> MessageHandler(string topic, byte[] payload);
