using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>The span and the metrics of one call. It records no text: <c>UseOpenTelemetry</c> does that, when asked to.</summary>
internal sealed class CallTracker : IDisposable
{
    private static readonly AnswerRepairs[] RepairKinds = [.. Enum.GetValues<AnswerRepairs>().Where(kind => kind > 0)];

    private readonly ITrackedCall _call;
    private readonly Activity? _activity;
    private readonly ICallRecording? _recording;
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly UsageDetails _usage = new();
    private readonly UsageDetails _usageOnNoOtherSpan = new();
    private string? _responseModel;
    private ChatFinishReason? _finishReason;
    private int _retries;
    private string? _error;

    private CallTracker(ITrackedCall call)
    {
        _call = call;
        _recording = call is PromptCall chat ? chat.Observer?.Begin(chat) : null;
        _activity = Signals.Source.StartActivity(ActivityKind.Internal, tags: Tags(), name: $"prompt {call.Prompt.Info.Name}");
    }

    public static async Task<T> TrackAsync<T>(ITrackedCall call, Func<CallTracker, Task<T>> send)
    {
        using var tracker = new CallTracker(call);
        try
        {
            return await send(tracker).ConfigureAwait(false);
        }
        catch (Exception e) when (tracker.NoteFailure(e))
        {
            throw;
        }
    }

    public static async IAsyncEnumerable<ChatResponseUpdate> TrackStreamAsync(
        IChatClient client,
        PromptCall call,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var tracker = new CallTracker(call);
        IAsyncEnumerator<ChatResponseUpdate>? updates = null;
        try
        {
            while (true)
            {
                // An iterator resumes in its caller's context, which does not have this span.
                Activity.Current = tracker._activity ?? Activity.Current;
                try
                {
                    updates ??= client
                        .GetStreamingResponseAsync(call.Messages, call.Options, cancellation)
                        .GetAsyncEnumerator(cancellation);
                    if (!await updates.MoveNextAsync().ConfigureAwait(false))
                    {
                        yield break;
                    }
                }
                catch (Exception e) when (tracker.NoteFailure(e))
                {
                    throw;
                }

                var update = updates.Current;
                tracker.Note(update.ModelId, update.FinishReason, update.Contents.OfType<UsageContent>().LastOrDefault()?.Details);
                yield return tracker._recording?.Note(update) ?? update;
            }
        }
        finally
        {
            if (updates is not null)
            {
                await updates.DisposeAsync().ConfigureAwait(false);
            }
        }
    }

    public void Note(ChatResponse response)
    {
        Note(response.ModelId, response.FinishReason, response.Usage);
        _recording?.Note(response);
    }

    public void Note(string? model, UsageDetails? usage) => Note(model, finishReason: null, usage);

    public void NoteRepairs(AnswerRepairs repairs)
    {
        if (repairs == AnswerRepairs.None)
        {
            return;
        }

        var names = RepairKinds.Where(kind => repairs.HasFlag(kind)).Select(kind => kind.ToString()).ToArray();
        _activity?.SetTag("promptgen.answer.repairs", names);
        foreach (var name in names)
        {
            Signals.Repairs.Add(1, [.. Tags(), new("promptgen.answer.repair", name)]);
        }
    }

    public void NoteRetry(PromptOutputFailure failure)
    {
        _retries++;
        _activity?.SetTag("promptgen.answer.retries", _retries);
        Signals.Retries.Add(1, [.. Tags(), new("promptgen.answer.failure", failure.ToString())]);
    }

    public void Dispose()
    {
        _recording?.End(_error);
        var tags = Tags();
        foreach (var (name, value) in tags)
        {
            _activity?.SetTag(name, value);
        }

        // Only the span nearest to the model may pass for the request itself, or a dashboard counts the call twice.
        if (_activity is not null && !_call.IsTracedBelow)
        {
            _activity.SetTag("gen_ai.operation.name", _call.Operation);
            _activity.SetTag("gen_ai.response.finish_reasons", _finishReason is { } reason ? new[] { reason.Value } : null);
        }

        Signals.Duration.Record(Stopwatch.GetElapsedTime(_start).TotalSeconds, [.. tags]);
        RecordTokens("input", _usage.InputTokenCount, _usageOnNoOtherSpan.InputTokenCount, tags);
        RecordTokens("output", _usage.OutputTokenCount, _usageOnNoOtherSpan.OutputTokenCount, tags);
        _activity?.SetStatus(_error is null ? ActivityStatusCode.Unset : ActivityStatusCode.Error).Dispose();
    }

    private void RecordTokens(string type, long? all, long? onNoOtherSpan, List<KeyValuePair<string, object?>> tags)
    {
        if (all is not { } tokens)
        {
            return;
        }

        _activity?.SetTag($"gen_ai.usage.{type}_tokens", onNoOtherSpan);
        _activity?.SetTag($"promptgen.usage.{type}_tokens", tokens);
        Signals.Tokens.Record(tokens, [.. tags, new("gen_ai.token.type", type)]);
    }

    private void Note(string? model, ChatFinishReason? finishReason, UsageDetails? usage)
    {
        _responseModel = string.IsNullOrEmpty(model) ? _responseModel : model;
        _finishReason = finishReason ?? _finishReason;
        if (usage is null)
        {
            return;
        }

        _usage.Add(usage);
        if (!_call.IsTracedBelow)
        {
            _usageOnNoOtherSpan.Add(usage);
        }
    }

    // Only the type is kept, since a provider's message can quote the prompt.
    private bool NoteFailure(Exception exception)
    {
        _error = exception.GetType().FullName;
        return false;
    }

    private List<KeyValuePair<string, object?>> Tags()
    {
        var info = _call.Prompt.Info;
        List<KeyValuePair<string, object?>> tags =
        [
            new("gen_ai.prompt.name", info.Name),
            new("gen_ai.prompt.version", info.Version),
            new("promptgen.prompt.hash", info.Hash),
            new("gen_ai.provider.name", _call.Provider),
            new("gen_ai.request.model", _call.Model),
            new("gen_ai.response.model", _responseModel),
            new("error.type", _error),
        ];
        return tags.FindAll(tag => tag.Value is not null);
    }
}
