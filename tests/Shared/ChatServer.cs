using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PromptGen.Testing;

/// <summary>A server on loopback, which gives each request the next of its replies. Those made here are OpenAI's.</summary>
internal sealed class ChatServer : IDisposable
{
    private const string Usage = """ "usage": { "prompt_tokens": 11, "completion_tokens": 7, "total_tokens": 18 } """;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<Reply> _replies;

    public ChatServer(params Reply[] replies)
    {
        _replies = new(replies);
        _listener.Start();
        _ = ServeAsync(_stop.Token);
    }

    public Uri Endpoint => new($"http://{_listener.LocalEndpoint}/v1");

    public ConcurrentQueue<JsonNode> Requests { get; } = new();

    /// <summary>Completes when the first request has arrived.</summary>
    public TaskCompletionSource Reached { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>A reply that never comes.</summary>
    public static Reply Silence { get; } = new(0, "", "");

    /// <summary>The connection is closed with no reply.</summary>
    public static Reply HangUp { get; } = new(-1, "", "");

    public static Reply Status(int status) => new(status, "application/json", $$"""{ "error": { "message": "status {{status}}" } }""");

    public static Reply Answer(string text) =>
        new(
            200,
            "application/json",
            $$"""{ "id": "1", "created": 1, "model": "served", "choices": [{ "index": 0, "finish_reason": "stop", "message": { "role": "assistant", "content": {{JsonSerializer.Serialize(text)}} } }], {{Usage}} }"""
        );

    /// <summary>One embedding, for 11 tokens.</summary>
    public static Reply Vector(params float[] numbers)
    {
        var encoded = Convert.ToBase64String(MemoryMarshal.AsBytes(numbers.AsSpan()));
        var body = $$"""
            { "object": "list", "model": "served", "data": [{ "object": "embedding", "index": 0, "embedding": "{{encoded}}" }],
              "usage": { "prompt_tokens": 11, "total_tokens": 11 } }
            """;
        return new(200, "application/json", body);
    }

    /// <summary>Events that start, as OpenAI's do, with one that has a role and no text.</summary>
    public static Reply Stream(params string[] pieces) => Events(pieces, Event($"\"choices\": [], {Usage}") + "data: [DONE]\n\n");

    /// <summary>As <see cref="Stream"/>, but the connection is lost after these pieces.</summary>
    public static Reply BrokenStream(params string[] pieces) => Events(pieces, "") with { MissingBytes = 100 };

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _listener.Dispose();
    }

    private static string Event(string members) => $"data: {{ \"id\": \"1\", \"created\": 1, \"model\": \"served\", {members} }}\n\n";

    private static Reply Events(string[] pieces, string end) =>
        new(
            200,
            "text/event-stream",
            string.Concat(
                pieces
                    .Prepend("")
                    .Select(piece =>
                        Event(
                            $$""" "choices": [{ "index": 0, "delta": { "role": "assistant", "content": {{JsonSerializer.Serialize(piece)}} } }] """
                        )
                    )
            ) + end
        );

    private async Task ServeAsync(CancellationToken stop)
    {
        while (true)
        {
            using var connection = await _listener.AcceptTcpClientAsync(stop);
            using var reader = new StreamReader(connection.GetStream(), Encoding.Latin1);
            var length = 0;
            while (await reader.ReadLineAsync(stop) is { Length: > 0 } header)
            {
                length = header.Split(": ") is ["Content-Length", var value]
                    ? int.Parse(value, System.Globalization.CultureInfo.InvariantCulture)
                    : length;
            }

            var body = new char[length];
            await reader.ReadBlockAsync(body, stop);
            Requests.Enqueue(JsonNode.Parse(Encoding.Latin1.GetBytes(body)) ?? new JsonObject());
            Reached.TrySetResult();
            var reply = _replies.TryDequeue(out var next) ? next : Status(418);
            await Task.Delay(reply == Silence ? Timeout.Infinite : 0, stop);
            if (reply == HangUp)
            {
                continue;
            }

            var head =
                $"HTTP/1.1 {reply.Status} Status\r\nContent-Type: {reply.Type}\r\nContent-Length: {reply.Body.Length + reply.MissingBytes}\r\nConnection: close\r\n\r\n";
            await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head + reply.Body), stop);
        }
    }

    internal sealed record Reply(int Status, string Type, string Body, int MissingBytes = 0);
}
