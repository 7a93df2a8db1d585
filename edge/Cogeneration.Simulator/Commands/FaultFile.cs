using Cogeneration.Core.Calendar;
using Cogeneration.Core.Faults;
using Cogeneration.Core.Files;
using Cogeneration.Terminal;

namespace Cogeneration.Simulator.Commands;

/// <summary>A file with one fault a line. A fault begins when its line appears and ends when the line goes.</summary>
sealed class FaultFile(string path, FaultPlan plan, Surroundings around)
{
    const int MaxBytes = 64 << 10;

    /// <summary>A line that was refused has no fault, and is not reported again.</summary>
    readonly Dictionary<string, MeterFault?> lines = [];
    string? lastTrouble;

    public void Follow()
    {
        if (ReadLines() is not { } present)
        {
            return;
        }

        var now = around.Clock.Now();
        foreach (var line in lines.Keys.Except(present).ToList())
        {
            if (lines.Remove(line, out var fault) && fault is not null)
            {
                plan.End(fault, now);
                Say($"Ended {line}");
            }
        }

        foreach (var line in present.Except(lines.Keys).ToList())
        {
            var refusals = new FaultList();
            lines[line] = refusals.Gather(() => Begin(line, now));
            Say(refusals.Any ? $"{path}: {refusals.ToList()[0]}" : $"Began {line}");
        }
    }

    MeterFault Begin(string line, Instant now)
    {
        var fault = FaultText.Parse(line, now);
        plan.Add(fault);
        return fault;
    }

    List<string>? ReadLines()
    {
        try
        {
            var text = Path.Exists(path) ? SavedText.Decode(InputFile.Load(path, MaxBytes)) : "";
            lastTrouble = null;
            return [.. text.Split('\r', '\n').Select(line => line.Split('#')[0].Trim()).Where(line => line.Length > 0)];
        }
        catch (Exception error) when (error is RefusedException or IOException or UnauthorizedAccessException)
        {
            if (lastTrouble != error.Message)
            {
                Say(lastTrouble = error.Message);
            }

            return null;
        }
    }

    void Say(string message) => around.Error.WriteLine(Printable.Of(message));
}
