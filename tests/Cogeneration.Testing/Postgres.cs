using System.Diagnostics;
using Npgsql;
using Xunit;

namespace Cogeneration.Testing;

/// <summary>Empty PostgreSQL databases, on the server that COGEN_TEST_POSTGRES names or else on one that this process starts for itself.</summary>
public static class Postgres
{
    const string Versions = "/usr/lib/postgresql";

    // The shell outlives this process only until its standard input closes, so even a killed test run leaves no server behind.
    const string Script = """
        set -e; cd /; folder=$(mktemp -d -t cogen-postgres-XXXXXX)
        trap '"$0/pg_ctl" -D "$folder" -m immediate stop >/dev/null 2>&1 || true; rm -rf "$folder"' EXIT
        "$0/initdb" -D "$folder" -U cogen -A trust -E UTF8 --no-locale --no-sync >/dev/null
        "$0/pg_ctl" -D "$folder" -w -l "$folder/log" -o "-p $1 -h 127.0.0.1 -k '' -c fsync=off -c max_connections=200" start >/dev/null
        echo ready; read -r _ || true
        """;

    static readonly string? Given = Environment.GetEnvironmentVariable("COGEN_TEST_POSTGRES") is { Length: > 0 } text ? text : null;
    static readonly Lazy<(Process Shell, string ConnectionString)> Own = new(Start);

    static string? Programs => Directory.Exists(Versions)
        ? Directory.GetDirectories(Versions).Select(version => Path.Combine(version, "bin")).Where(bin => File.Exists(Path.Combine(bin, "initdb"))).Max()
        : null;

    /// <summary>The connection string of a new database. Skips the test where there is no PostgreSQL.</summary>
    public static string NewDatabase()
    {
        Peer.Require(Given is not null || Programs is not null, "postgresql");
        var server = Given ?? Own.Value.ConnectionString;
        var name = $"cogen_test_{Guid.NewGuid():N}";
        Execute(server, $"CREATE DATABASE {name}");
        if (Given is not null)
        {
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Execute(server, $"DROP DATABASE IF EXISTS {name} WITH (FORCE)");
        }

        return new NpgsqlConnectionStringBuilder(server) { Database = name }.ConnectionString;
    }

    public static void Execute(string connectionString, string statement)
    {
        using var connection = new NpgsqlConnection($"{connectionString};Pooling=false;GSS Encryption Mode=Disable");
        connection.Open();
        using var command = new NpgsqlCommand(statement, connection);
        command.ExecuteNonQuery();
    }

    static (Process, string) Start()
    {
        var port = Peer.FreePort();
        string[] shell = ["/bin/sh", "-c", Script, Programs!, $"{port}"];

        // PostgreSQL refuses to run as root.
        string[] line = Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups", .. shell] : shell;
        var start = new ProcessStartInfo(line[0], line[1..]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Remove("TMPDIR");
        var process = Process.Start(start)!;
        if (process.StandardOutput.ReadLine() != "ready")
        {
            Assert.Fail($"PostgreSQL did not start: {process.StandardError.ReadToEnd()}");
        }

        return (process, $"Host=127.0.0.1;Port={port};Username=cogen;Database=postgres");
    }
}
