using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Terminal;

/// <summary>A service's log: one line for each entry, stamped by the program's clock, for a service manager to take from standard error.</summary>
public sealed class LineLog(TextWriter writer, TimeProvider clock) : ILoggerProvider, ILogger
{
    readonly TextWriter writer = TextWriter.Synchronized(writer);

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var time = Instant.FromUnixTimeSeconds(clock.Now().ToUnixTimeSeconds()).ToUtcText();
        var level = logLevel > LogLevel.Information ? $"{logLevel.ToWord()}: " : "";
        var cause = exception is null ? "" : $" {exception.GetType().Name}: {exception.Message}";
        var trace = exception is not null && Environment.GetEnvironmentVariable("COGEN_TRACE") is not null ? $"\n{exception}" : "";
        try
        {
            writer.WriteLine(Printable.Of($"{time} {level}{formatter(state, exception)}{cause}") + trace);
        }
        catch (IOException)
        {
            // The log may lie on the disk that has just filled up, and must not stop the loop that reports it.
        }
    }

    public void Dispose()
    {
    }
}
