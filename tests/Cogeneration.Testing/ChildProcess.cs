using System.Collections.Concurrent;
using System.Diagnostics;

namespace Cogeneration.Testing;

/// <summary>How a command ended.</summary>
public sealed record Outcome(int ExitCode, string Out, string Error);

/// <summary>A process whose output is kept, and which is killed when it is disposed.</summary>
public sealed class ChildProcess : IDisposable
{
    readonly Process process;
    readonly ConcurrentQueue<string> output = new();
    readonly ConcurrentQueue<string> error = new();

    public ChildProcess(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Keep(output, line.Data);
        process.ErrorDataReceived += (_, line) => Keep(error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Out => string.Concat(output);

    public string Error => string.Concat(error);

    public static ChildProcess Start(string program, params string[] args) => new(new ProcessStartInfo(program, args));

    public static async Task<Outcome> Run(string program, params string[] args)
    {
        using var child = Start(program, args);
        return await child.Finish();
    }

    public async Task<Outcome> Finish(TimeSpan? deadline = null)
    {
        process.StandardInput.Close();
        await process.WaitForExitAsync().WaitAsync(deadline ?? Eventually.Deadline * 3);
        return new Outcome(process.ExitCode, Out, Error);
    }

    /// <summary>SIGKILL, to the process and its children.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    static void Keep(ConcurrentQueue<string> lines, string? line)
    {
        if (line is not null)
        {
            lines.Enqueue(line + "\n");
        }
    }
}
