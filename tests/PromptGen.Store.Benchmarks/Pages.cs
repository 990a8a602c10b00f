using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace PromptGen.Store.Benchmarks;

/// <summary>How the panel's pages grow with what the store holds, from a request on loopback to the last byte.</summary>
internal static class Pages
{
    private const int Rated = 2_000;

    public static async Task ListAsync()
    {
        await using var few = await Scratch.OpenAsync();
        await using var many = await Scratch.OpenAsync();
        await Queries.AddLiveAsync(few.Store, 50);
        await Queries.AddLiveAsync(many.Store, 1_000);

        await CompareAsync(few, "50 prompts", many, "1,000", ["", "?q=question"]);
    }

    public static async Task ResultsAsync()
    {
        await using var few = await Scratch.OpenAsync();
        await using var many = await Scratch.OpenAsync();
        await FillAsync(few.Store, 10_000);
        await FillAsync(many.Store, 1_000_000);

        string[] pages = ["results?name=ask&period=30d", "executions?name=ask", "executions?name=ask&variant=r1&only=feedback"];
        await CompareAsync(few, "10,000 executions", many, "a million", pages);
    }

    // Only the oldest have ratings, which is the worst case for finding them.
    private static async Task FillAsync(PromptStore store, int count)
    {
        var end = DateTimeOffset.UtcNow;
        await Queries.FillAsync(store, count, end);
        var oldest = await store.GetExecutionsAsync("ask", new() { To = end.AddDays(-22), Take = Rated });
        foreach (var (index, execution) in oldest.Index())
        {
            await store.AddFeedbackAsync(execution.Id, index % 5);
        }
    }

    private static async Task CompareAsync(Scratch few, string fewLabel, Scratch many, string manyLabel, string[] pages)
    {
        await using var small = await StartAsync(few.Store);
        await using var large = await StartAsync(many.Store);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        foreach (var page in pages)
        {
            Task GetAsync(WebApplication server) => client.GetByteArrayAsync($"{server.Urls.Single()}/_prompts/{page}");
            await GetAsync(small);
            var times = await Rounds.TimeAsync(TimeSpan.FromSeconds(3), () => GetAsync(small), () => GetAsync(large));

            var less = times[0].Min() / 1_000;
            var more = times[1].Min() / 1_000;
            Console.WriteLine($"The page /{page}: {less:F1} ms with {fewLabel} and {more:F1} ms with {manyLabel}, {more / less:F2}x.");
        }
    }

    private static async Task<WebApplication> StartAsync(PromptStore store)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting().AddSingleton(store).AddPromptPanel();
        var server = builder.Build();
        server.MapPromptPanel().AllowAnonymous();
        await server.StartAsync();
        return server;
    }
}
