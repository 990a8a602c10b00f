using System.Diagnostics;

namespace PromptGen.Benchmarks;

/// <summary>Resolving a prompt and rendering its live revision, against Fluid rendering the same template with the same model.</summary>
internal static class RevisionBenchmarks
{
    private const int Rounds = 1_000;

    public static async Task CompareAsync()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            await using var store = await PromptStore.OpenAsync(Path.Combine(folder.FullName, "prompts.db"), PromptCatalog.All);
            Console.WriteLine("| prompt | live revision | times the class | Fluid, times the revision | Fluid keeping its context |");
            Console.WriteLine("| --- | --- | --- | --- | --- |");
            foreach (var prompt in new IPrompt[] { Workloads.Greeting(), Workloads.Support(), Workloads.Retrieval() })
            {
                await CompareAsync(store, prompt, Workloads.Template(prompt, Engines.FluidTags));
            }

            await CompareAsync(store, Workloads.Quote(), Functions.FluidSource);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task CompareAsync(PromptStore store, IPrompt prompt, string template)
    {
        const string Edit = "Edited.";

        var name = prompt.Info.Name;
        var saved = await store.SaveAsync(name, PromptContract.Of(prompt.Info)?.Text + Edit);
        await store.ActivateAsync(name, saved.Number);
        Func<string>[] contenders =
        [
            () => store.Resolve(prompt).Render(),
            Engines.Fluid(template + Edit, prompt),
            Engines.Fluid(template + Edit, prompt, keepsContext: true),
        ];
        if (contenders.Any(render => render() != prompt.Render() + Edit))
        {
            throw new InvalidOperationException($"A contender gives another text for {name}.");
        }

        var times = LeastTimes([.. contenders, prompt.Render]);
        var live = times[0];
        Console.WriteLine(
            FormattableString.Invariant(
                $"| {name} | {live:F0} ns | {live / times[3]:F1}x | {times[1] / live:F1}x | {times[2] / live:F1}x |"
            )
        );
    }

    // Each round times them all in turn, and the least of each is the one that nothing else on the machine disturbed.
    private static double[] LeastTimes(Func<string>[] contenders)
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
