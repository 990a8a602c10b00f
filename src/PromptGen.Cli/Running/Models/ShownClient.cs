using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.AI;
using PromptGen.Cli.Output;
using PromptGen.Cli.Running.Screens;

namespace PromptGen.Cli.Running.Models;

/// <summary>
/// The client at the bottom of every call. It streams each answer to the screen, however it is asked, and throws only
/// <see cref="Failure"/> unless it is cancelled.
/// </summary>
internal sealed class ShownClient(Endpoint endpoint, ModelNames models, Screen screen) : IChatClient
{
    private readonly CallFailures _failures = new(endpoint);
    private readonly Lazy<IChatClient> _inner = new(endpoint.Connect);
    private readonly AsyncLocal<string?> _run = new();
    private int _runs;

    /// <summary>Takes the next calls in this flow for one run of a script, whose start and tokens a terminal is shown.</summary>
    public void StartRun(string script, string? label) =>
        _run.Value = $"run {Interlocked.Increment(ref _runs)}: {script}{(label is null ? "" : $" ({label})")}";

    public async Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        List<ChatMessage> sent = [.. messages];
        options = options?.Clone() ?? new();
        options.ModelId = models.Choose(options.ModelId);
        await using var view = screen.Open(cancellationToken);
        ShowRequest(view, sent, options.ModelId);
        var response = await StreamAsync(view, sent, options, cancellationToken);
        view.EndAnswer();
        var calls = response.Messages.SelectMany(message => message.Contents).OfType<FunctionCallContent>().ToList();
        calls.ForEach(DropUnwritableArguments);
        calls.ForEach(call => view.Progress($"  tool: {call.Name} {Json.Inline(call.Arguments)}"));
        ShowEnding(view, response);
        return response;
    }

    // The caller gets nothing until the view is closed, so that it is free to ask or to log.
    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        var response = await GetResponseAsync(messages, options, cancellationToken);
        foreach (var update in response.ToChatResponseUpdates())
        {
            yield return update;
        }
    }

    public object? GetService(Type serviceType, object? serviceKey = null) => null;

    public void Dispose()
    {
        if (_inner.IsValueCreated)
        {
            _inner.Value.Dispose();
        }
    }

    // Half of a surrogate pair can be parsed and not written, so it could never be sent back with the call's result.
    private static void DropUnwritableArguments(FunctionCallContent call)
    {
        try
        {
            Json.Inline(call.Arguments);
        }
        catch (JsonException)
        {
            call.Arguments = null;
        }
    }

    private async Task<ChatResponse> StreamAsync(View view, List<ChatMessage> messages, ChatOptions options, CancellationToken cancellation)
    {
        var updates = new List<ChatResponseUpdate>();
        try
        {
            await foreach (var update in _inner.Value.GetStreamingResponseAsync(messages, options, cancellation))
            {
                updates.Add(update);
                view.Answer(update.Text);
            }
        }
        catch (Exception e) when (e is not Failure)
        {
            cancellation.ThrowIfCancellationRequested();
            throw _failures.Of(e);
        }

        cancellation.ThrowIfCancellationRequested();
        return _failures.In(updates) is { } failure ? throw failure : updates.ToChatResponse();
    }

    private void ShowRequest(View view, List<ChatMessage> messages, string model)
    {
        var results = messages.LastOrDefault()?.Contents.OfType<FunctionResultContent>().ToList() ?? [];
        if (results.Count == 0 && _run.Value is { } run)
        {
            view.Progress($"{run} on {model}");
        }

        foreach (var result in results)
        {
            view.Progress($"  result: {result.Result}");
        }
    }

    private void ShowEnding(View view, ChatResponse response)
    {
        if (_run.Value is not null && response.Usage is { } usage)
        {
            view.Progress($"  tokens: {usage.InputTokenCount ?? 0} in, {usage.OutputTokenCount ?? 0} out");
        }

        if (response.FinishReason == ChatFinishReason.Length)
        {
            view.Warn("the answer was cut short at the limit of tokens.");
        }
        else if (response.FinishReason == ChatFinishReason.ContentFilter)
        {
            view.Warn("the answer was cut short by the provider's content filter.");
        }
        else if (response is { FinishReason: null, Usage: null })
        {
            view.Warn("the server did not say that the answer is complete.");
        }
    }
}
