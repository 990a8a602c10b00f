using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>The span and the metrics of one call. It records no text: the <c>UseOpenTelemetry</c> middleware does that, when asked to.</summary>
internal sealed class CallTracker : IDisposable
{
    private const string SourceName = "PromptGen";

    private static readonly ActivitySource Source = new(SourceName);
    private static readonly Meter Meter = new(SourceName);

    private static readonly Histogram<double> Duration = Meter.CreateHistogram<double>(
        "promptgen.call.duration", "s", "How long a call with a prompt took.", advice: new() { HistogramBucketBoundaries = [0.05, 0.1, 0.25, 0.5, 1, 2, 4, 8, 16, 32, 64, 128] });

    private static readonly Histogram<long> Tokens = Meter.CreateHistogram<long>(
        "promptgen.call.tokens", "{token}", "The tokens that a call with a prompt used.", advice: new() { HistogramBucketBoundaries = [16, 64, 256, 1_024, 4_096, 16_384, 65_536, 262_144, 1_048_576] });

    private readonly PromptCall _call;
    private readonly Activity? _activity;
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly UsageDetails _usage = new();
    private string? _responseModel;
    private string? _error;

    private CallTracker(PromptCall call)
    {
        _call = call;
        _activity = Source.StartActivity(ActivityKind.Internal, tags: Tags(), name: $"prompt {call.Prompt.Info.Name}");
    }

    public static async Task<T> TrackAsync<T>(PromptCall call, Func<Task<T>> send, Action<T>? check = null)
        where T : ChatResponse
    {
        using var tracker = new CallTracker(call);
        try
        {
            var response = await send().ConfigureAwait(false);
            tracker.Note(response.ModelId, response.Usage);
            check?.Invoke(response);
            return response;
        }
        catch (Exception e) when (tracker.NoteFailure(e))
        {
            throw;
        }
    }

    public static async IAsyncEnumerable<ChatResponseUpdate> TrackStreamAsync(IChatClient client, PromptCall call, [EnumeratorCancellation] CancellationToken cancellation)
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
                    updates ??= client.GetStreamingResponseAsync(call.Messages, call.Options, cancellation).GetAsyncEnumerator(cancellation);
                    if (!await updates.MoveNextAsync().ConfigureAwait(false))
                    {
                        yield break;
                    }
                }
                catch (Exception e) when (tracker.NoteFailure(e))
                {
                    throw;
                }

                tracker.Note(updates.Current.ModelId, updates.Current.Contents.OfType<UsageContent>().LastOrDefault()?.Details);
                yield return updates.Current;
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

    public void Dispose()
    {
        var tags = Tags();
        foreach (var (name, value) in tags)
        {
            _activity?.SetTag(name, value);
        }

        Duration.Record(Stopwatch.GetElapsedTime(_start).TotalSeconds, [.. tags]);
        foreach (var (type, count) in new[] { ("input", _usage.InputTokenCount), ("output", _usage.OutputTokenCount) })
        {
            if (count is { } tokens)
            {
                _activity?.SetTag($"gen_ai.usage.{type}_tokens", tokens);
                Tokens.Record(tokens, [.. tags, new("gen_ai.token.type", type)]);
            }
        }

        _activity?.SetStatus(_error is null ? ActivityStatusCode.Unset : ActivityStatusCode.Error).Dispose();
    }

    private void Note(string? model, UsageDetails? usage)
    {
        _responseModel = string.IsNullOrEmpty(model) ? _responseModel : model;
        _usage.Add(usage ?? new());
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
