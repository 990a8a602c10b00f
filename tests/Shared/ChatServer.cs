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
    private readonly Queue<Reply> _replies;

    public ChatServer(params Reply[] replies)
    {
        _replies = new(replies);
        _listener.Start();
        _ = ServeAsync(_stop.Token);
    }

    public Uri Endpoint => new($"http://{_listener.LocalEndpoint}/v1");

    public ConcurrentQueue<JsonNode> Requests { get; } = new();

    /// <summary>The first line and the headers of each request.</summary>
    public ConcurrentQueue<string> Heads { get; } = new();

    /// <summary>Answers a request once the replies are used up.</summary>
    public Func<JsonNode, Reply> Otherwise { get; init; } = _ => Status(418);

    /// <summary>Completes when the first request has arrived.</summary>
    public TaskCompletionSource Reached { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>A reply that never comes, to this request or to any later one.</summary>
    public static Reply Silence { get; } = new(0, "", "");

    /// <summary>The connection is closed with no reply.</summary>
    public static Reply HangUp { get; } = new(-1, "", "");

    public static Reply Status(int status, string? message = null) =>
        new(status, "application/json", JsonSerializer.Serialize(new { error = new { message = message ?? $"status {status}" } }));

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
    public static Reply Stream(params string[] pieces) => Events(pieces, Ending("stop"));

    /// <summary>As <see cref="Stream"/>, with another reason than <c>stop</c> for its end.</summary>
    public static Reply StreamEndedBy(string reason, params string[] pieces) => Events(pieces, Ending(reason));

    /// <summary>A stream that calls a tool. Its arguments, which are JSON, arrive in two pieces.</summary>
    public static Reply StreamedCall(string name, string arguments)
    {
        var half = arguments.Length / 2;
        var start = new
        {
            index = 0,
            id = $"call_{Guid.NewGuid():N}",
            type = "function",
            function = new { name, arguments = arguments[..half] },
        };
        var rest = new { index = 0, function = new { arguments = arguments[half..] } };
        var events = Delta(new { tool_calls = new[] { start } }) + Delta(new { tool_calls = new[] { rest } });
        return Events([], events + Ending("tool_calls"));
    }

    /// <summary>As <see cref="Stream"/>, but nothing more comes after these pieces, and the connection stays open.</summary>
    public static Reply StalledStream(params string[] pieces) => BrokenStream(pieces) with { StaysOpen = true };

    /// <summary>As <see cref="Stream"/>, but the connection is lost after these pieces.</summary>
    public static Reply BrokenStream(params string[] pieces) => Events(pieces, "") with { MissingBytes = 100 };

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _listener.Dispose();
    }

    private static string Event(string members) => $"data: {{ \"id\": \"1\", \"created\": 1, \"model\": \"served\", {members} }}\n\n";

    private static string Delta(object delta) => Event($$""" "choices": [{ "index": 0, "delta": {{JsonSerializer.Serialize(delta)}} }] """);

    private static string Ending(string reason) =>
        Event($$""" "choices": [{ "index": 0, "delta": {}, "finish_reason": "{{reason}}" }] """)
        + Event($"\"choices\": [], {Usage}")
        + "data: [DONE]\n\n";

    private static Reply Events(string[] pieces, string end)
    {
        var events = pieces.Prepend("").Select(content => Delta(new { role = "assistant", content }));
        return new(200, "text/event-stream", string.Concat(events) + end);
    }

    private async Task ServeAsync(CancellationToken stop)
    {
        while (true)
        {
            // Each by itself, so that a client that stalls or is killed holds up no other.
            _ = AnswerAsync(await _listener.AcceptTcpClientAsync(stop), stop);
        }
    }

    private async Task AnswerAsync(TcpClient client, CancellationToken stop)
    {
        using var connection = client;
        using var reader = new StreamReader(connection.GetStream(), Encoding.Latin1);
        var request = await ReadRequestAsync(reader, stop);
        var reply = NextReply() ?? Otherwise(request);
        Requests.Enqueue(request);
        Reached.TrySetResult();
        await Task.Delay(reply == Silence ? Timeout.Infinite : 0, stop);
        if (reply == HangUp)
        {
            return;
        }

        var length = Encoding.UTF8.GetByteCount(reply.Body) + reply.MissingBytes;
        var head = $"HTTP/1.1 {reply.Status} Status\r\nContent-Type: {reply.Type}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n";
        await connection.GetStream().WriteAsync(Encoding.UTF8.GetBytes(head + reply.Body), stop);
        await Task.Delay(reply.StaysOpen ? Timeout.Infinite : 0, stop);
    }

    private Reply? NextReply()
    {
        lock (_replies)
        {
            var next = _replies.FirstOrDefault();
            return next is null || next == Silence ? next : _replies.Dequeue();
        }
    }

    private async Task<JsonNode> ReadRequestAsync(StreamReader reader, CancellationToken stop)
    {
        var head = new StringBuilder();
        var length = 0;
        while (await reader.ReadLineAsync(stop) is { Length: > 0 } header)
        {
            head.Append(header).Append('\n');
            length = header.Split(": ") is ["Content-Length", var value]
                ? int.Parse(value, System.Globalization.CultureInfo.InvariantCulture)
                : length;
        }

        var body = new char[length];
        await reader.ReadBlockAsync(body, stop);
        Heads.Enqueue(head.ToString());
        return JsonNode.Parse(Encoding.Latin1.GetBytes(body)) ?? new JsonObject();
    }

    internal sealed record Reply(int Status, string Type, string Body, int MissingBytes = 0, bool StaysOpen = false);
}
