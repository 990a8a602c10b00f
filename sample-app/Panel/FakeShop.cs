using Microsoft.Extensions.AI;
using PromptGen;
using SampleApp.Prompts;

namespace SampleApp;

/// <summary>Gives the panel something to show: two revisions, a split, a week of calls to the fake, and a new call now and then.</summary>
internal sealed class FakeShop(PromptStore store)
{
    private const string Author = "sample-app";
    private const int CallsInHistory = 900;

    private static readonly Customer Alice = new("Alice", IsPremium: true, [new(1077, new(2026, 3, 9), "Blue ink", "in transit")]);

    private static readonly (string Question, string Answer)[] Chats =
    [
        ("Where is my ink?", "Your blue ink, order 1077, is on its way. I cannot promise a day, but it has left our warehouse."),
        ("Is shipping free for me?", "Yes. You are a premium member, so shipping is free on every order."),
        ("Can I still change the colour?", "Order 1077 is in transit, so I cannot change it. You can send it back once it arrives."),
    ];

    private readonly Random _random = new(18);

    public async Task MakeHistoryAsync()
    {
        var source = await store.GetSourceAsync("answer");
        var compiled = source?.Text ?? throw new InvalidOperationException("The prompt 'answer' is not compiled.");
        var named = compiled.Replace("a stationery shop.", "a stationery shop. Greet the customer by name.", StringComparison.Ordinal);
        var guiding = named.Replace("by name.", "by name,\nand end with the one thing that they can do next.", StringComparison.Ordinal);
        await store.SaveAsync("answer", named, Author, "Greet the customer by name");
        await store.SaveAsync("answer", guiding, Author, "End with a next step");
        await store.SplitAsync("answer", PromptVariant.OfRevision(2), 50, PromptVariant.Compiled, 50, Author);

        var now = DateTimeOffset.UtcNow;
        var ratings = new List<(Guid Id, int Rating)>();
        for (var i = 0; i < CallsInHistory; i++)
        {
            var (prompt, reply) = NextCall();
            var id = await CallInThePastAsync(prompt, reply, now - TimeSpan.FromDays(7) * _random.NextDouble());
            ratings.AddRange(reply.Rating is { } rating ? [(id, rating)] : []);
        }

        foreach (var (id, rating) in ratings)
        {
            await store.AddFeedbackAsync(id, rating, author: Author);
        }
    }

    /// <summary>Calls as an application does, so that a change in the panel shows in its executions.</summary>
    public async Task KeepCallingAsync(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            var (prompt, reply) = NextCall();
            using var client = new FakeModel(reply, waits: true).AsBuilder().UsePromptStore(store).Build();
            try
            {
                await Task.Delay(TimeSpan.FromSeconds(5), stopping);
                var response = await client.GetResponseAsync(prompt, cancellationToken: stopping);
                if (response.GetExecutionId() is { } id && reply.Rating is { } rating)
                {
                    await store.AddFeedbackAsync(id, rating, author: Author, cancellationToken: stopping);
                }
            }
            catch (Exception e) when (e is TimeoutException or OperationCanceledException)
            {
                // The store has recorded the failure.
            }
        }
    }

    private (IPrompt Prompt, Reply Reply) NextCall()
    {
        var (question, answer) = Chats[_random.Next(Chats.Length)];
        var customer = $"customer-{_random.Next()}";
        var isTriage = _random.Next(4) == 0;
        var prompt = store.Resolve(
            isTriage
                ? new TriagePrompt { Message = question, Topics = ["shipping", "billing", "products"] }
                : (IPrompt)
                    new AnswerPrompt
                    {
                        Customer = Alice,
                        History = [],
                        Question = question,
                    },
            key: customer
        );

        // The fake's users like a next step, whichever revision asks for one.
        var isGuiding = prompt.Render().Contains("can do next", StringComparison.Ordinal);
        var prose = isGuiding ? $"Hello Alice. {answer} Reply here for more help." : answer;
        var text = isTriage ? """{ "topic": "shipping", "isUrgent": false }""" : prose;
        var delay = TimeSpan.FromMilliseconds((500 + 3 * text.Length) * (1 - 0.4 * Math.Log(1 - _random.NextDouble())));
        var fails = _random.Next(60) == 0;
        var stars = Math.Min(5, _random.Next(2, 6) + (isGuiding ? _random.Next(2) : 0));
        return (prompt, new(text, delay, fails, Rating: fails || isTriage || _random.Next(2) == 0 ? null : stars));
    }

    // The middleware would give each the present time, so these are recorded by hand.
    private async Task<Guid> CallInThePastAsync(IPrompt prompt, Reply reply, DateTimeOffset time)
    {
        using var client = new FakeModel(reply, waits: false);
        var response = reply.Fails ? null : await client.GetResponseAsync(prompt);
        return store.Record(
            new()
            {
                Name = prompt.Info.Name,
                Variant = store.VariantOf(prompt),
                StartedAt = time,
                Duration = reply.Delay,
                Model = FakeModel.Name,
                InputTokens = response?.Usage?.InputTokenCount,
                OutputTokens = response?.Usage?.OutputTokenCount,
                Error = reply.Fails ? typeof(TimeoutException).FullName : null,
                Input = string.Join("\n\n", prompt.RenderMessages().Select(message => $"[{message.Role}]\n{message.Content}")),
                Output = response?.Text,
            }
        );
    }
}
