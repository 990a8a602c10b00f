using System.Diagnostics;

namespace PromptGen.Benchmarks;

/// <summary>Compares contenders on a machine that is not quiet.</summary>
internal static class Turns
{
    private const int Rounds = 1_000;

    /// <summary>Each round times them all in turn, and the least of each is the one that nothing else on the machine disturbed.</summary>
    public static double[] LeastTimes(Func<string>[] contenders)
    {
        var batch = Math.Max(5, 100_000 / contenders[0]().Length);

        // Until the JIT has settled.
        var start = Environment.CpuUsage.TotalTime;
        while ((Environment.CpuUsage.TotalTime - start).TotalSeconds < 3)
        {
            Array.ForEach(contenders, render => Time(render, batch));
        }

        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(contenders, render => Time(render, batch))).ToList();
        return [.. contenders.Select((_, index) => rounds.Min(round => round[index]))];
    }

    private static double Time(Func<string> render, int batch)
    {
        var start = Stopwatch.GetTimestamp();
        for (var run = 0; run < batch; run++)
        {
            render();
        }

        return Stopwatch.GetElapsedTime(start).TotalNanoseconds / batch;
    }
}
