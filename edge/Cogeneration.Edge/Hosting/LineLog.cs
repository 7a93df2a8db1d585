using Cogeneration.Core.Calendar;
using Cogeneration.Core.Formats;
using Cogeneration.Terminal;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Edge.Hosting;

/// <summary>One line a message on standard error, from where a service manager takes it.</summary>
sealed class LineLog(Surroundings around) : ILoggerProvider, ILogger
{
    readonly Lock turn = new();

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => true;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var time = Instant.FromUnixTimeSeconds(around.Clock.Now().ToUnixTimeSeconds()).ToUtcText();
        try
        {
            lock (turn)
            {
                around.Error.WriteLine(
                    $"{time} {(logLevel > LogLevel.Information ? $"{logLevel.ToWord()}: " : "")}{Printable.Of(formatter(state, exception))}");
            }
        }
        catch (IOException)
        {
            // The log may lie on the disk that has just filled up.
        }
    }

    public void Dispose()
    {
    }
}
