using Cogeneration.Web.Guards;
using Microsoft.Extensions.Logging;

namespace Cogeneration.Web.LongWork;

/// <summary>Work that may outlast a request. What it stores is in the database; only its progress and its report are held here.</summary>
sealed class Job(string owner, Phrase title, string back) : IProgress<Progress>
{
    public string Id { get; } = Guid.NewGuid().ToString("N");

    public string Owner => owner;

    public Phrase Title => title;

    /// <summary>The page that the work began on.</summary>
    public string Back => back;

    public string Address => $"/work/{Id}";

    public Task<object> Result { get; set; } = null!;

    public Progress Progress { get; private set; } = new(0, null, "");

    public void Report(Progress value) => Progress = value;
}

/// <summary>The report of work that was refused, or failed, as a whole.</summary>
sealed record JobRefused(IReadOnlyList<Fault> Faults);

/// <summary>Runs each person's long work in the background, one piece at a time, and keeps their latest.</summary>
sealed class Desk(ILogger<Desk> log) : IAsyncDisposable
{
    const int KeptPerPerson = 3;

    readonly List<Job> jobs = [];

    public Job Start(Actor actor, Phrase title, string back, Func<Job, object> work)
    {
        var job = new Job(actor.Name, title, back);
        lock (jobs)
        {
            var own = jobs.FindAll(earlier => earlier.Owner == actor.Name);
            if (own.Find(earlier => !earlier.Result.IsCompleted) is not null)
            {
                throw new RefusedException("", "your earlier work is still going on. Try again when it has finished.");
            }

            jobs.RemoveAll(own.SkipLast(KeptPerPerson - 1).Contains);
            job.Result = Task.Factory.StartNew(() => Run(job, work), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            jobs.Add(job);
        }

        return job;
    }

    public Job Find(Actor actor, string id)
    {
        lock (jobs)
        {
            return jobs.Find(job => job.Id == id && job.Owner == actor.Name)
                ?? throw new NotFoundException("this report is no longer kept. Whatever the work stored is still there.");
        }
    }

    /// <summary>The database stays open until work that has begun is done.</summary>
    public ValueTask DisposeAsync()
    {
        lock (jobs)
        {
            return new ValueTask(Task.WhenAll(jobs.ConvertAll(job => job.Result)));
        }
    }

    object Run(Job job, Func<Job, object> work)
    {
        try
        {
            return work(job);
        }
        catch (Exception error)
        {
            return new JobRefused(Problems.Explain(error, log).Faults);
        }
    }
}
