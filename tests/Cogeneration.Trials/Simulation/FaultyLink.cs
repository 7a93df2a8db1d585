using System.Text;
using Cogeneration.Documents.Messages;
using Cogeneration.Operations.Broker;

namespace Cogeneration.Trials.Simulation;

/// <summary>Stands where the MQTT client and the broker would, and keeps their protocol. It loses, doubles and holds back messages in both directions.</summary>
sealed class FaultyLink(string unit, EdgeUnderTrial edge, CentralUnderTrial central, Weather weather)
{
    const int Window = 32;
    static readonly Duration ResendAfter = Duration.FromHours(1);

    readonly PriorityQueue<Outgoing, (Instant Due, long Order)> inFlight = new();
    readonly Dictionary<string, Instant> sentAt = [];
    (int EdgeStarts, Instant At)? greeted;
    long order;

    /// <summary>Whether the outbox was empty at the last look, with nothing on its way.</summary>
    public bool IsQuiet { get; private set; }

    public void Exchange()
    {
        IsQuiet = false;
        if (weather.During(weather.Schedule.Offline, "exchanges missed while offline") || weather.Happens(weather.Schedule.BrokerRestart, "broker restarts"))
        {
            inFlight.Clear();
            sentAt.Clear();
            greeted = null;
            return;
        }

        var waiting = -1;
        edge.Try(station =>
        {
            if (greeted is not var (starts, at) || starts != edge.Starts || weather.Now - at >= ResendAfter * 3)
            {
                greeted = (edge.Starts, weather.Now);
                Send(Topics.Seen(unit), []);
            }

            var outbox = station.Outbox(Window);
            waiting = outbox.Count;
            foreach (var message in outbox.Where(message => !sentAt.TryGetValue(message.Hash, out var then) || weather.Now - then >= ResendAfter))
            {
                sentAt[message.Hash] = weather.Now;
                Send(message.Topic, message.Bytes);
            }
        });

        while (inFlight.TryPeek(out _, out var next) && next.Due <= weather.Now)
        {
            Deliver(inFlight.Dequeue());
        }

        IsQuiet = waiting == 0 && inFlight.Count == 0;
    }

    void Deliver(Outgoing message)
    {
        if (message.Topic != Topics.ToEdge(unit))
        {
            central.Try(installation => Operations.Broker.Exchange.Handle(installation, message.Topic, message.Payload).ToList().ForEach(answer => Send(answer.Topic, answer.Payload)));
            return;
        }

        edge.Try(station =>
        {
            if (station.Accept(message.Payload).Seen is { } hash)
            {
                Send(Topics.Seen(unit), Encoding.ASCII.GetBytes(hash));
            }
        });
    }

    void Send(string topic, byte[] payload)
    {
        var chance = weather.Schedule.Mishap;
        for (var copies = weather.Happens(chance, "messages lost") ? 0 : weather.Happens(chance, "messages doubled") ? 2 : 1; copies > 0; copies--)
        {
            var delay = weather.Happens(chance, "messages overtaken") ? Duration.FromMinutes(1 + weather.Next(300)) : Duration.Zero;
            inFlight.Enqueue(new Outgoing(topic, payload), (weather.Now + delay, order++));
        }
    }
}
