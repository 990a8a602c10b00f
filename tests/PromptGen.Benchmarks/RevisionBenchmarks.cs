namespace PromptGen.Benchmarks;

/// <summary>Resolving a prompt and rendering its live revision, against Fluid rendering the same template with the same model.</summary>
internal static class RevisionBenchmarks
{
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

        var times = Turns.LeastTimes([.. contenders, prompt.Render]);
        var live = times[0];
        Console.WriteLine(
            FormattableString.Invariant(
                $"| {name} | {live:F0} ns | {live / times[3]:F1}x | {times[1] / live:F1}x | {times[2] / live:F1}x |"
            )
        );
    }
}
