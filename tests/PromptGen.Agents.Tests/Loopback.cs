using System.ClientModel;
using System.ClientModel.Primitives;
using System.Text.Json;

namespace PromptGen.Agents.Tests;

internal static class Loopback
{
    private static readonly HttpClient Direct = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>The real OpenAI client, aimed at the server.</summary>
    public static IChatClient Client(this ChatServer server)
    {
        var options = new OpenAI.OpenAIClientOptions { Endpoint = server.Endpoint, Transport = new HttpClientPipelineTransport(Direct) };
        return new OpenAI.Chat.ChatClient("default", new ApiKeyCredential("key"), options).AsIChatClient();
    }

    /// <summary>A whole answer that calls a tool.</summary>
    public static ChatServer.Reply Call(string name, string arguments)
    {
        var call = new
        {
            id = "call_1",
            type = "function",
            function = new { name, arguments },
        };
        var choice = new
        {
            index = 0,
            finish_reason = "tool_calls",
            message = new { role = "assistant", tool_calls = new[] { call } },
        };
        return new(
            200,
            "application/json",
            JsonSerializer.Serialize(
                new
                {
                    id = "1",
                    created = 1,
                    model = "served",
                    choices = new[] { choice },
                }
            )
        );
    }
}
