using System.ClientModel;
using Microsoft.Extensions.AI;

namespace SampleApp;

internal static class Endpoint
{
    /// <summary>A client for the OpenAI-compatible endpoint that the environment names, if it names one.</summary>
    public static IChatClient? Client()
    {
        if (Setting("OPENAI_BASE_URL") is not { } address)
        {
            return null;
        }

        var key = new ApiKeyCredential(Setting("OPENAI_API_KEY") ?? "none");
        return new OpenAI.Chat.ChatClient(Setting("OPENAI_MODEL") ?? "default", key, new() { Endpoint = new(address) }).AsIChatClient();
    }

    private static string? Setting(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
