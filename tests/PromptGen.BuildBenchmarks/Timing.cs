using System.Diagnostics;

namespace PromptGen.BuildBenchmarks;

internal static class Timing
{
    public static double Seconds(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static double Median(this IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    /// <summary>The median time of each action. They take turns, so that a slow spell of the machine falls on all.</summary>
    public static double[] InTurn(int rounds, params Action[] actions)
    {
        var times = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(actions, Seconds)).ToList();
        return [.. actions.Select((_, i) => times.Select(round => round[i]).Median())];
    }
}
