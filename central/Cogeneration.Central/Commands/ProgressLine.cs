using System.Diagnostics;
using Cogeneration.Operations;
using Cogeneration.Terminal;

namespace Cogeneration.Central.Commands;

/// <summary>Tells of long work on standard error, a line every two seconds. Short work stays silent.</summary>
sealed class ProgressLine(Surroundings around, string doing) : IProgress<Progress>
{
    static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    readonly Stopwatch silent = Stopwatch.StartNew();

    public void Report(Progress value)
    {
        lock (silent)
        {
            if (silent.Elapsed >= Interval && value.Done != value.Total)
            {
                around.Error.WriteLine(Printable.Of($"{doing}: {value.Done}{(value.Total is { } total ? $" of {total}" : "")}, {value.Latest}"));
                silent.Restart();
            }
        }
    }
}
