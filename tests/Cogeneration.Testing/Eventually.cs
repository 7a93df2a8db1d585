using System.Diagnostics;
using System.Runtime.CompilerServices;
using Xunit;

namespace Cogeneration.Testing;

/// <summary>Waits for a condition. The deadline only ends a test that would hang; it measures nothing.</summary>
public static class Eventually
{
    public static TimeSpan Deadline { get; } = TimeSpan.FromSeconds(90);

    public static Task True(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        True(() => Task.FromResult(condition()), what);

    public static async Task True(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(waited.Elapsed < Deadline, $"Never happened: {what}");
            await Task.Delay(10);
        }
    }
}
