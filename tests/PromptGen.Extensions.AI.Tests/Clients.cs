using System.ClientModel;
using System.ClientModel.Primitives;
using System.Text.Json.Serialization;

namespace PromptGen.Extensions.AI.Tests;

internal sealed record Rating(int Stars, string Reason, string? Note);

internal sealed class Score
{
    public int Stars { get; set; }
}

[JsonSerializable(typeof(Rating))]
internal sealed partial class TestJson : JsonSerializerContext;

internal static class Clients
{
    private static readonly HttpClient Direct = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>The real OpenAI client, aimed at the server.</summary>
    public static IChatClient Client(this ChatServer server, int retries = 0, TimeSpan? timeout = null) =>
        new OpenAI.Chat.ChatClient(
            "default",
            new ApiKeyCredential("key"),
            new()
            {
                Endpoint = server.Endpoint,
                RetryPolicy = new ImmediateRetries(retries),
                NetworkTimeout = timeout,
                Transport = new HttpClientPipelineTransport(Direct),
            }
        ).AsIChatClient();

    /// <summary>The real OpenAI embedding client, aimed at the server.</summary>
    public static IEmbeddingGenerator<string, Embedding<float>> Generator(this ChatServer server)
    {
        var options = new OpenAI.OpenAIClientOptions
        {
            Endpoint = server.Endpoint,
            RetryPolicy = new ImmediateRetries(0),
            Transport = new HttpClientPipelineTransport(Direct),
        };
        return new OpenAI.Embeddings.EmbeddingClient("default", new ApiKeyCredential("key"), options).AsIEmbeddingGenerator();
    }

    public static PromptRouter Router(IChatClient main, IChatClient backup) =>
        new(new Dictionary<string, IChatClient> { ["Backup"] = backup, ["main"] = main });

    public static async Task<List<string>> Texts(this IAsyncEnumerable<ChatResponseUpdate> updates, List<string>? into = null)
    {
        into ??= [];
        await foreach (var update in updates.Where(update => update.Text.Length > 0))
        {
            into.Add(update.Text);
        }

        return into;
    }

    private sealed class ImmediateRetries(int retries) : ClientRetryPolicy(retries)
    {
        protected override TimeSpan GetNextDelay(PipelineMessage message, int tryCount) => TimeSpan.Zero;
    }
}
