using Cogeneration.Documents.Keys;

namespace Cogeneration.Testing;

/// <summary>Debian's Mosquitto on a free loopback port, with the configuration and access rules of deploy/mosquitto. It checks certificates by the wall clock.</summary>
public sealed class Mosquitto : IDisposable
{
    readonly string program = Peer.Program("mosquitto", "mosquitto");
    readonly TempFolder folder = new();
    ChildProcess? process;

    Mosquitto()
    {
    }

    public int Port { get; } = Peer.FreePort();

    public string Log => process?.Error ?? "";

    public static async Task<Mosquitto> Start(Certificate authority, Signer server)
    {
        var broker = new Mosquitto();
        var folder = broker.folder;
        folder.Write("authority.pem", authority.Pem);
        folder.Write("broker.pem", server.Certificate.Pem);
        KeyFiles.WriteKey(folder.PathOf("broker.key"), server.Key);
        File.Copy(Repository.PathOf("deploy", "mosquitto", "cogen.acl"), folder.PathOf("cogen.acl"));
        var settings = (await File.ReadAllTextAsync(Repository.PathOf("deploy", "mosquitto", "cogen.conf")))
            .Replace("/etc/mosquitto/cogen", folder.Root, StringComparison.Ordinal)
            .Replace("listener 8883", $"listener {broker.Port}", StringComparison.Ordinal);
        folder.Write("cogen.conf", $"user {Environment.UserName}\n{settings}");
        await broker.Restart();
        return broker;
    }

    public Task Restart()
    {
        process?.Dispose();
        process = ChildProcess.Start(program, "-c", folder.PathOf("cogen.conf"));
        return Peer.Listening(Port);
    }

    public void Dispose()
    {
        process?.Dispose();
        folder.Dispose();
    }
}
