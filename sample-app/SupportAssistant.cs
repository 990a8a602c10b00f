using Microsoft.Extensions.AI;
using PromptGen;
using PromptGen.Testing;
using SampleApp.Prompts;

namespace SampleApp;

/// <summary>Greets a customer, sorts her question and answers it.</summary>
internal static class SupportAssistant
{
    private const string Question = "Where is my ink? I need it by Friday.";

    public static async Task RunAsync()
    {
        var alice = new Customer(
            "Alice",
            IsPremium: true,
            [new(1041, new(2026, 3, 2), "Fountain pen", "delivered"), new(1077, new(2026, 3, 9), "Blue ink", "in transit")]
        );
        Console.WriteLine(new GreetingPrompt { UserName = alice.Name }.Render());

        ChatMessage[] chat = [new(ChatRole.User, "My pen came, thank you."), new(ChatRole.Assistant, "Enjoy it! Anything else?")];
        var swatch = await File.ReadAllBytesAsync(Path.Combine(AppContext.BaseDirectory, "ink.png"));
        var answer = new AnswerPrompt
        {
            Customer = alice,
            History = chat.ToPromptMessages(),
            Question = Question,
            Photo = PromptMedia.FromBytes(swatch, "image/png"),
        };
        foreach (var message in answer.RenderMessages())
        {
            Console.WriteLine($"[{message.Role}]\n{message.Content}");
        }

        using var client = Endpoint.Client() ?? CannedModel();
        var ticket = await client.GetResponseAsync(new TriagePrompt { Message = Question, Topics = ["shipping", "billing", "products"] });
        Console.WriteLine($"[{TriagePrompt.PromptInfo}]\n{ticket.Result}\n\n[assistant]");
        await foreach (var update in client.GetStreamingResponseAsync(answer))
        {
            Console.Write(update.Text);
        }

        Console.WriteLine();
    }

    private static FakeChatClient CannedModel() =>
        new(
            """{ "topic": "shipping", "isUrgent": true }""",
            "Your blue ink, order 1077, is on its way. I cannot promise a day, but I have marked it as urgent."
        );
}
