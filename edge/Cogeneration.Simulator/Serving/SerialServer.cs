using Cogeneration.Modbus;
using Cogeneration.Modbus.Links;

namespace Cogeneration.Simulator.Serving;

/// <summary>Serves a serial line, and opens it again if it goes away.</summary>
sealed class SerialServer : IDisposable
{
    static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);
    static readonly TimeSpan WriteTimeout = TimeSpan.FromSeconds(5);

    readonly SerialLink link;
    readonly CancellationTokenSource stop = new();
    readonly Thread thread;

    public SerialServer(SimulatedPlant plant, SerialLine line)
    {
        link = new SerialLink(line);
        link.Open(WriteTimeout);
        thread = new Thread(() => Serve(new Responder(plant, Framing.Rtu, reply => link.Write(reply), stop.Token))) { IsBackground = true };
        thread.Start();
    }

    public void Dispose()
    {
        stop.Cancel();
        thread.Join();
        link.Close();
    }

    void Serve(Responder responder)
    {
        for (var isOpen = true; !stop.IsCancellationRequested;)
        {
            try
            {
                if (!isOpen)
                {
                    link.Open(WriteTimeout);
                    isOpen = true;
                }

                responder.Take(link.Read(responder.Room, Glance));
            }
            catch (IOException)
            {
                link.Close();
                isOpen = false;
                stop.Token.WaitHandle.WaitOne(Glance);
            }
        }
    }
}
