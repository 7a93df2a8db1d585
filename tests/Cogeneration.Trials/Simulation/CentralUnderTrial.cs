using Cogeneration.Operations;
using Cogeneration.Operations.Storage;

namespace Cogeneration.Trials.Simulation;

/// <summary>The real central on its real database. After a crash it starts again at once.</summary>
sealed class CentralUnderTrial(string folder, TimeProvider clock, Weather weather) : IDisposable
{
    Installation? installation;

    public Installation Open()
    {
        if (installation is null)
        {
            installation = Installation.Open(folder, clock);
            installation.Database.CommitHook = stage =>
                weather.AtCommit("central", stage == CommitStage.Before, weather.Schedule.CentralCrash, weather.Schedule.CentralDiskFull);
        }

        return installation;
    }

    /// <summary>Says whether the work came through.</summary>
    public bool Try(Action<Installation> work)
    {
        try
        {
            work(Open());
            return true;
        }
        catch (Exception error) when (error.GetBaseException() is CrashException)
        {
            Dispose();
        }
        catch (IOException) when (weather.Schedule.CentralDiskFull.Any(full => full.Contains(weather.Now)))
        {
            // Whoever asked gets no answer, and asks again.
        }

        return false;
    }

    public void Dispose()
    {
        installation?.Dispose();
        installation = null;
    }
}
