using System.ClientModel;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.AI;
using OpenAI;
using PromptGen.Testing;

namespace PromptGen.Store.Benchmarks;

/// <summary>What the store adds to a call.</summary>
internal static class Calls
{
    private static readonly AskPrompt Prompt = new() { Question = "Which ink suits a fountain pen?" };

    public static async Task ResolveAsync()
    {
        await using var scratch = await Scratch.OpenAsync();
        await MeasureResolveAsync("nothing live", scratch.Store);
        await scratch.Store.SaveAsync("ask", "{{ question }}");
        await scratch.Store.ActivateAsync("ask", 1);
        await MeasureResolveAsync("a revision live", scratch.Store);
    }

    public static async Task RecordingAsync()
    {
        await using var scratch = await Scratch.OpenAsync();
        await using var server = await StartServerAsync();
        var options = new OpenAIClientOptions { Endpoint = new(server.Urls.Single()) };
        using var plain = new OpenAIClient(new ApiKeyCredential("none"), options).GetChatClient("small").AsIChatClient();
        using var recorded = plain.AsBuilder().UsePromptStore(scratch.Store).Build();

        var times = await Rounds.TimeAsync(
            TimeSpan.FromSeconds(15),
            () => plain.GetResponseAsync(Prompt),
            () => recorded.GetResponseAsync(Prompt)
        );

        var (without, with) = (times[0].Median(), times[1].Median());
        var stored = (await scratch.Store.GetResultsAsync("ask", DateTimeOffset.MinValue, DateTimeOffset.MaxValue))[0].Calls;
        Console.WriteLine(
            $"Recording: a call takes {without:F1} µs without and {with:F1} µs with it, {with / without - 1:+0.0%;-0.0%}. "
                + $"{stored:N0} were written meanwhile, and {scratch.Store.Health.Dropped} dropped."
        );
    }

    private static async Task MeasureResolveAsync(string state, PromptStore store)
    {
        const int Count = 100_000;
        var bytes = 0L;
        var times = await Rounds.TimeAsync(TimeSpan.FromSeconds(1), () =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < Count; i++)
            {
                GC.KeepAlive(store.Resolve(Prompt));
            }

            bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            return Task.CompletedTask;
        });
        Console.WriteLine($"Resolve, {state}: {times[0].Min() * 1_000 / Count:F1} ns and {(double)bytes / Count} bytes.");
    }

    // It answers at once and keeps its connection, which is the worst case for a share of the time.
    private static async Task<WebApplication> StartServerAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var server = builder.Build();
        var answer = ChatServer.Answer("One that is made for it.");
        server.Run(context =>
        {
            context.Response.ContentType = answer.Type;
            return context.Response.WriteAsync(answer.Body);
        });
        await server.StartAsync();
        return server;
    }
}
