using System.Diagnostics;
using System.Net;
using Cogeneration.Documents.Messages;
using Cogeneration.Documents.Signing;
using Cogeneration.Operations.Intake;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Operations.Broker;

/// <summary>What one process's link has done since it started.</summary>
public sealed record LinkCounts(long Accepted, long Refused, long Repeated, long Failed, long TurnedAway);

/// <summary>Central's end of the link to all plants: a broker, intake on every core, and the sending of queued messages.</summary>
public sealed partial class PlantLink : IAsyncDisposable
{
    const int WarningsAMinute = 60;

    // These pace the network, and so run on the real clock whatever clock the installation has.
    static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);
    static readonly TimeSpan RepeatEvery = TimeSpan.FromMinutes(10);

    readonly Installation central;
    readonly ILogger log;
    readonly IBroker broker;
    readonly int workerCount = Environment.ProcessorCount + 1;
    readonly SemaphoreSlim workers;
    readonly CancellationTokenSource stopping = new();
    readonly Lock counting = new();
    Task sending = Task.CompletedTask;
    (long Minute, int Count) warnings;

    PlantLink(Installation central, BrokerSettings settings, ILogger log)
    {
        (this.central, this.log, workers) = (central, log, new SemaphoreSlim(workerCount));
        broker = settings.External is { } address
            ? new ExternalBroker(central, address, settings.Node, HandleAsync, Warn)
            : new EmbeddedBroker(central, settings, HandleAsync, why => Count(counts => counts with { TurnedAway = counts.TurnedAway + 1 }, $"Turned away {why}"));
    }

    /// <summary>Where the embedded broker listens; null with an external one.</summary>
    public IPEndPoint? Address => (broker as EmbeddedBroker)?.Address;

    public bool IsUp => broker.IsUp;

    public LinkCounts Counts { get; private set; } = new(0, 0, 0, 0, 0);

    public static async Task<PlantLink> StartAsync(Installation central, BrokerSettings settings, ILogger log)
    {
        var link = new PlantLink(central, settings, log);
        try
        {
            await link.broker.StartAsync();
        }
        catch
        {
            await link.DisposeAsync();
            throw;
        }

        link.sending = Task.Run(link.SendQueuedAsync);
        return link;
    }

    /// <summary>Null with an external broker, which does not say.</summary>
    public async Task<int?> CountConnectedAsync() => broker is EmbeddedBroker embedded ? await embedded.CountConnectedAsync() : null;

    /// <summary>Sends what waits for a unit now, and not within the second.</summary>
    public async Task SendWaitingAsync(string unit)
    {
        foreach (var message in Exchange.Waiting(central, unit))
        {
            await broker.PublishAsync(message);
        }
    }

    /// <summary>Waits for the messages in hand, so that the installation can be closed after it.</summary>
    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await sending;
        for (var i = 0; i < workerCount; i++)
        {
            await workers.WaitAsync();
        }

        await broker.DisposeAsync();
        workers.Dispose();
        stopping.Dispose();
    }

    [LoggerMessage(LogLevel.Warning, "{What}")]
    static partial void Warning(ILogger log, string what);

    async Task<bool> HandleAsync(string topic, byte[] payload)
    {
        try
        {
            IReadOnlyList<Outgoing> answers;
            await workers.WaitAsync(stopping.Token);
            try
            {
                answers = await Task.Run(() => Exchange.Handle(central, topic, payload, Observe));
            }
            finally
            {
                workers.Release();
            }

            foreach (var answer in answers)
            {
                await broker.PublishAsync(answer);
            }

            return true;
        }
        catch (Exception error)
        {
            if (!stopping.IsCancellationRequested)
            {
                Count(counts => counts with { Failed = counts.Failed + 1 }, $"A message on {topic} got no answer, and will come again: {error.Message}");
            }

            return false;
        }
    }

    void Observe(IntakeResult result) => Count(
        counts => result.Repeated ? counts with { Repeated = counts.Repeated + 1 }
            : result.Accepted ? counts with { Accepted = counts.Accepted + 1 }
            : counts with { Refused = counts.Refused + 1 },
        result.Accepted ? null : $"Refused a document from {result.Receipt.Content.Unit}: {result.Receipt.Content.Faults[0]}");

    /// <summary>Any process may queue a message, so the database is the only place to learn of it.</summary>
    async Task SendQueuedAsync()
    {
        var (sent, sinceRepeat) = (0L, Stopwatch.StartNew());
        while (!stopping.IsCancellationRequested)
        {
            if (sinceRepeat.Elapsed > RepeatEvery || !broker.IsUp)
            {
                (sent, sinceRepeat) = (0, Stopwatch.StartNew());
            }

            try
            {
                foreach (var message in !broker.IsUp ? [] : central.Database.Read(sql => sql.List<Queued>(
                    "SELECT id, unit, kind, hash FROM plant_messages WHERE id > @sent AND seen_at IS NULL ORDER BY id LIMIT 1000", new { sent })))
                {
                    await broker.PublishAsync(new Outgoing(Topics.ToEdge(message.Unit), central.Database.Read(sql => SignedStore.Bytes(sql, message.Hash))));
                    await (message.Kind == MessageKind.Revocation ? broker.ReviewAsync(message.Unit) : Task.CompletedTask);
                    sent = message.Id;
                }
            }
            catch (Exception error)
            {
                Warn($"Messages for the plants could not be sent, and still wait: {error.Message}");
            }

            await Task.Delay(LookEvery, stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    void Count(Func<LinkCounts, LinkCounts> change, string? warning)
    {
        lock (counting)
        {
            Counts = change(Counts);
        }

        if (warning is not null)
        {
            Warn(warning);
        }
    }

    /// <summary>Strangers cause some of these, so their number and length are bounded.</summary>
    void Warn(string what)
    {
        lock (counting)
        {
            var minute = Environment.TickCount64 / 60_000;
            warnings = (minute, warnings.Minute == minute ? warnings.Count + 1 : 1);
            if (warnings.Count <= WarningsAMinute)
            {
                Warning(log, XmlFields.Clean(what, 600));
            }
        }
    }

    sealed record Queued(long Id, string Unit, MessageKind Kind, string Hash);
}
