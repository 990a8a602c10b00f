using System.Diagnostics;

namespace PromptGen.Cli.Tests.Support;

internal static class Waiting
{
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(90);

    public static void Until(Func<bool> condition, Func<string> complaint)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            if (clock.Elapsed > Patience)
            {
                Assert.Fail(complaint());
            }

            Thread.Sleep(30);
        }
    }
}
