using System.Runtime.ExceptionServices;

namespace Cogeneration.Operations;

static class EveryCore
{
    /// <summary>
    /// The results in the order of the items. The first exception is thrown as itself. Inside a write, which is its thread's alone,
    /// nothing runs side by side.
    /// </summary>
    public static TResult[] Map<T, TResult>(Installation central, IReadOnlyList<T> items, Func<T, TResult> work, CancellationToken stop)
    {
        if (items.Count == 1 || central.Database.IsWriting)
        {
            return [.. items.Select(work)];
        }

        var results = new TResult[items.Count];
        try
        {
            var options = new ParallelOptions { CancellationToken = stop, MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, 8) };
            Parallel.For(0, items.Count, options, index => results[index] = work(items[index]));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
