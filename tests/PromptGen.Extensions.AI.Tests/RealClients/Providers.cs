using System.ClientModel;
using System.ClientModel.Primitives;
using System.Text.Json;
using Anthropic;
using Anthropic.Bedrock;
using Azure.AI.Inference;
using Azure.Core.Pipeline;

namespace PromptGen.Extensions.AI.Tests.RealClients;

public enum Provider
{
    OpenAI,
    Anthropic,
    Bedrock,
    Google,
    Azure,
    Ollama,
}

/// <summary>Each provider's real client, with the server's address, a fake key and no retries; and its replies.</summary>
internal static class Providers
{
    public static HttpClient Http() => new(new SocketsHttpHandler { UseProxy = false });

    public static IChatClient Client(this Provider provider, ChatServer server, HttpClient? http = null)
    {
        http ??= Http();
        var root = server.Endpoint.GetLeftPart(UriPartial.Authority);
        return provider switch
        {
            Provider.OpenAI => OpenAIClient(server.Endpoint, http),
            Provider.Anthropic => new AnthropicClient
            {
                BaseUrl = root,
                ApiKey = "key",
                HttpClient = http,
                MaxRetries = 0,
            }.AsIChatClient("default"),
            Provider.Bedrock => BedrockClient(root, http),
            Provider.Google => GoogleClient(root, http),
            Provider.Azure => AzureClient(server.Endpoint, http),
            _ => OllamaClient(root, http),
        };
    }

    /// <summary>An answer that took 11 tokens in and 7 out, and ended for a reason in the provider's own word.</summary>
    public static ChatServer.Reply Answer(this Provider provider, string text, string? finish = null)
    {
        var json = JsonSerializer.Serialize(text);
        var body = provider switch
        {
            Provider.Anthropic or Provider.Bedrock => $$"""
                { "id": "1", "type": "message", "role": "assistant", "model": "served", "content": [{ "type": "text", "text": {{json}} }],
                  "stop_reason": "{{finish ?? "end_turn"}}", "stop_sequence": null, "usage": { "input_tokens": 11, "output_tokens": 7 } }
                """,
            Provider.Google =>
                $$"""
                { "candidates": [{ "content": { "role": "model", "parts": [{ "text": {{json}} }] }, "finishReason": "{{finish
                    ?? "STOP"}}" }],
                  "modelVersion": "served", "usageMetadata": { "promptTokenCount": 11, "candidatesTokenCount": 7 } }
                """,
            Provider.Ollama => $$"""
                { "model": "served", "created_at": "2026-01-01T00:00:00Z", "message": { "role": "assistant", "content": {{json}} },
                  "done": true, "done_reason": "{{finish ?? "stop"}}", "prompt_eval_count": 11, "eval_count": 7 }
                """,
            _ => ChatServer.Answer(text).Body.Replace("\"stop\"", $"\"{finish ?? "stop"}\"", StringComparison.Ordinal),
        };
        return new(200, "application/json", body.ReplaceLineEndings(""));
    }

    public static ChatServer.Reply Failure(this Provider provider, int status) =>
        provider == Provider.Ollama ? new(status, "application/json", """{ "error": "failed" }""") : ChatServer.Status(status);

    private static IChatClient OpenAIClient(Uri endpoint, HttpClient http)
    {
        var options = new OpenAI.OpenAIClientOptions
        {
            Endpoint = endpoint,
            RetryPolicy = new ClientRetryPolicy(0),
            Transport = new HttpClientPipelineTransport(http),
        };
        return new OpenAI.Chat.ChatClient("default", new ApiKeyCredential("key"), options).AsIChatClient();
    }

    private static IChatClient BedrockClient(string root, HttpClient http)
    {
        var credentials = new AnthropicBedrockApiTokenCredentials { BearerToken = "key", Region = "us-east-1" };
        return new AnthropicBedrockClient(credentials)
        {
            BaseUrl = root,
            HttpClient = http,
            MaxRetries = 0,
        }.AsIChatClient("default");
    }

    private static IChatClient GoogleClient(string root, HttpClient http)
    {
        var client = new Google.GenAI.Client(
            vertexAI: false,
            apiKey: "key",
            httpOptions: new()
            {
                BaseUrl = root,
                RetryOptions = new() { Attempts = 1 },
            },
            clientOptions: new() { HttpClientFactory = () => http }
        );
        return client.AsIChatClient("default");
    }

    private static AzureChatClient AzureClient(Uri endpoint, HttpClient http)
    {
        var options = new AzureAIInferenceClientOptions { Transport = new HttpClientTransport(http), Retry = { MaxRetries = 0 } };
        return new(new(endpoint, new Azure.AzureKeyCredential("key"), options));
    }

    private static OllamaSharp.OllamaApiClient OllamaClient(string root, HttpClient http)
    {
        http.BaseAddress = new(root);
        return new(http, "default");
    }
}
