using System.ComponentModel;
using PromptGen;
using PromptGen.Testing;
using SampleApp.Prompts.Agents;

namespace SampleApp;

/// <summary>Runs a script that has a tool and a sub-agent. The project file names this class as the one with its functions.</summary>
internal static class HelpDesk
{
    public static async Task<int> RunAsync()
    {
        using var client = Endpoint.Client() ?? CannedModel();
        var agent = new ResolveAgent { Question = "Where is order 1077? I need it by Friday." };
        try
        {
            var result = await agent.RunAsync(client, new AgentOptions { Log = Console.WriteLine });
            Console.WriteLine($"Needs a human: {result.NeedsHuman}\nReply: {result.Reply}");
            return 0;
        }
        catch (AgentException e)
        {
            Console.Error.WriteLine(e.Message);
            return 1;
        }
    }

    [Description("Finds an order by its number.")]
    public static string FindOrder(int number)
    {
        Console.WriteLine($"The model looks up order {number}.");
        return number == 1077 ? "Blue ink, in transit, due on Monday." : "There is no such order.";
    }

    private static FakeChatClient CannedModel() =>
        new FakeChatClient()
            .EnqueueToolCall("find_order", """{ "number": 1077 }""")
            .EnqueueToolCall("set_variable", """{ "name": "needs_human", "value": true }""")
            .Enqueue("The ink is in transit, and due on Monday.")
            .Enqueue("Your ink is on its way, and should be with you on Monday. A colleague will see if it can come sooner.");
}
