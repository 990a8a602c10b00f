using System.Diagnostics;

namespace PromptGen.Store.Benchmarks;

internal static class Rounds
{
    /// <summary>Each action's times in microseconds, after a warm-up. They take turns, so that a slow spell falls on all.</summary>
    public static async Task<List<double>[]> TimeAsync(TimeSpan length, params Func<Task>[] actions)
    {
        var times = Array.ConvertAll(actions, _ => new List<double>());
        var all = Stopwatch.StartNew();
        for (var round = 0; all.Elapsed < length; round++)
        {
            var isWarm = all.Elapsed > length / 3;
            for (var turn = 0; turn < actions.Length; turn++)
            {
                var i = (round + turn) % actions.Length;
                var start = Stopwatch.GetTimestamp();
                await actions[i]();
                times[i].AddRange(isWarm ? [Stopwatch.GetElapsedTime(start).TotalMicroseconds] : []);
            }
        }

        return times;
    }

    public static double Median(this List<double> times) => times.Order().ElementAt(times.Count / 2);
}
