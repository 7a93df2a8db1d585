using Cogeneration.Core.Calendar;
using Cogeneration.Terminal;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Central.Hosting;

/// <summary>One line for each entry, stamped by the installation's clock.</summary>
sealed class LineLog(TextWriter writer, TimeProvider clock) : ILoggerProvider, ILogger
{
    readonly TextWriter writer = TextWriter.Synchronized(writer);

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var level = logLevel >= LogLevel.Error ? "error" : logLevel == LogLevel.Warning ? "warning" : "info";
        var cause = exception is null ? "" : $" {exception.GetType().Name}: {exception.Message}";
        var trace = exception is not null && Environment.GetEnvironmentVariable("COGEN_TRACE") is not null ? $"\n{exception}" : "";
        try
        {
            writer.WriteLine(Printable.Of($"{clock.Now().ToUtcText()} {level}: {formatter(state, exception)}{cause}") + trace);
        }
        catch (IOException)
        {
            // A full disk is what is being reported, and must not stop the loop that reports it.
        }
    }

    public void Dispose()
    {
    }
}
