using System.Net;
using System.Net.Sockets;
using Xunit;

namespace Cogeneration.Testing;

/// <summary>Other people's programs that the tests talk to. Without one a test is skipped, unless COGEN_REQUIRE_PEERS is set.</summary>
public static class Peer
{
    /// <summary>Debian's Python, which sees Debian's python3-* packages.</summary>
    public const string Python = "/usr/bin/python3";

    /// <summary>The full path of a program.</summary>
    public static string Program(string name, string debianPackage)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin");
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Require(path is not null, debianPackage);
        return path!;
    }

    /// <summary>The path of a Python that has the module.</summary>
    public static string PythonWith(string module, string debianPackage)
    {
        Require(File.Exists(Python) && Directory.Exists($"/usr/lib/python3/dist-packages/{module}"), debianPackage);
        return Python;
    }

    public static void Require(bool present, string debianPackage)
    {
        var message = $"Needs the Debian package {debianPackage}.";
        Assert.True(present || Environment.GetEnvironmentVariable("COGEN_REQUIRE_PEERS") is null, message);
        Assert.SkipUnless(present, message);
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static Task Listening(int port) => Eventually.True(() => Answers(port), $"something listens on port {port}");

    static async Task<bool> Answers(int port)
    {
        using var client = new TcpClient();
        try
        {
            await client.ConnectAsync(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
