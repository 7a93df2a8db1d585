namespace Cogeneration.Metering.Configuration;

/// <summary>One connection, on which requests take turns.</summary>
/// <param name="Endpoint"><c>host:port</c>, or the path of a serial device.</param>
public sealed record Bus(string Name, BusKind Kind, string Endpoint)
{
    public int Baud { get; init; } = 9600;

    public LineParity Parity { get; init; } = LineParity.None;

    public int StopBits { get; init; } = 1;

    /// <summary>The wait for a connection, and for each reply.</summary>
    public Duration Timeout { get; init; } = Duration.FromSeconds(1);

    /// <summary>Further attempts at a request that got no valid reply.</summary>
    public int Retries { get; init; } = 1;

    public Duration PauseAfterConnect { get; init; }

    public Duration PauseBetweenRequests { get; init; }

    public bool ConnectEachPoll { get; init; }

    /// <summary>The RS-485 adapter hands back every request before the reply.</summary>
    public bool Echo { get; init; }
}

public enum BusKind
{
    Tcp,
    RtuOverTcp,
    Rtu,
}

public enum LineParity
{
    None,
    Even,
    Odd,
}
