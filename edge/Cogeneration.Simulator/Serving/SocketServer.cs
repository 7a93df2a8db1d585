using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Cogeneration.Core.Faults;

namespace Cogeneration.Simulator.Serving;

/// <summary>Serves a port, with a blocking thread for each connection.</summary>
sealed class SocketServer : IDisposable
{
    const int MostConnections = 64;

    readonly SimulatedPlant plant;
    readonly Framing framing;
    readonly Socket listener;
    readonly ConcurrentDictionary<Socket, bool> connections = new();
    readonly CancellationTokenSource stop = new();
    readonly Thread accepting;

    public SocketServer(SimulatedPlant plant, Framing framing, IPEndPoint endpoint)
    {
        (this.plant, this.framing) = (plant, framing);
        listener = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            listener.Bind(endpoint);
            listener.Listen();
        }
        catch (SocketException error)
        {
            listener.Dispose();
            throw new RefusedException(endpoint.ToString(), $"cannot listen here: {error.Message}. Choose another port or address.");
        }

        Port = ((IPEndPoint)listener.LocalEndPoint!).Port;
        accepting = Start(Accept);
    }

    public int Port { get; }

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        accepting.Join();
        foreach (var connection in connections.Keys)
        {
            connection.Dispose();
        }
    }

    /// <summary>A socket that is closed, by either side, ends its thread.</summary>
    static Thread Start(Action work)
    {
        var thread = new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception error) when (error is SocketException or ObjectDisposedException)
            {
            }
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }

    /// <summary>A client that has just hung up holds no place, though its thread may not have noticed yet.</summary>
    static bool IsAlive(Socket connection)
    {
        try
        {
            return !connection.Poll(0, SelectMode.SelectRead) || connection.Available > 0;
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            return false;
        }
    }

    void Accept()
    {
        while (true)
        {
            var connection = listener.Accept();
            if (connections.Keys.Count(IsAlive) >= (plant.OneConnection ? 1 : MostConnections))
            {
                connection.Dispose();
                continue;
            }

            connections[connection] = true;
            Start(() => Serve(connection));
        }
    }

    void Serve(Socket connection)
    {
        try
        {
            connection.NoDelay = true;
            var responder = new Responder(plant, framing, reply => connection.Send(reply), stop.Token);
            while (connection.Receive(responder.Room) is > 0 and var count && responder.Take(count))
            {
            }
        }
        finally
        {
            connections.TryRemove(connection, out _);
            connection.Dispose();
        }
    }
}
