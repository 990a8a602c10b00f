using System.Diagnostics;

namespace PromptGen.Store.Tests;

internal static class Wait
{
    public static TimeSpan Longest { get; } = TimeSpan.FromMinutes(2);

    public static Task UntilAsync(Func<bool> condition) => UntilAsync(() => Task.FromResult(condition()));

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        var start = Stopwatch.GetTimestamp();
        while (!await condition())
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < Longest, "The condition never held.");
            await Task.Delay(10);
        }
    }
}
