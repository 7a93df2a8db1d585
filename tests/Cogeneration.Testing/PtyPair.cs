namespace Cogeneration.Testing;

/// <summary>Two serial devices joined by a cable, made by socat. They take no parity.</summary>
public sealed class PtyPair(string near, string far, ChildProcess socat) : IDisposable
{
    public string Near => near;

    public string Far => far;

    public static async Task<PtyPair> Plug(TempFolder folder)
    {
        var (near, far) = (folder.PathOf("near"), folder.PathOf("far"));
        var pair = new PtyPair(near, far, ChildProcess.Start(Peer.Program("socat", "socat"), $"pty,raw,echo=0,link={near}", $"pty,raw,echo=0,link={far}"));
        await Eventually.True(() => File.Exists(near) && File.Exists(far));
        return pair;
    }

    public void Dispose()
    {
        socat.Dispose();
        File.Delete(near);
        File.Delete(far);
    }
}
