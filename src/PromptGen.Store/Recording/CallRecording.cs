using System.Diagnostics;
using System.Text;
using Microsoft.Extensions.AI;
using PromptGen.Data;

namespace PromptGen.Recording;

/// <summary>Gathers one call, with all its tries, into an execution.</summary>
internal sealed class CallRecording : ICallRecording
{
    public const string IdKey = "promptgen.execution.id";

    private readonly PromptStore _store;
    private readonly PromptCall _call;
    private readonly PromptVariant _variant;
    private readonly PromptInfo _info;
    private readonly DateTimeOffset _startedAt = DateTimeOffset.UtcNow;
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Guid _id;
    private readonly string _idText;
    private readonly string? _input;
    private readonly StringBuilder? _output;
    private readonly UsageDetails _usage = new();
    private string? _model;

    public CallRecording(PromptStore store, PromptCall call, IReadOnlyList<ChatMessage> messages)
    {
        _store = store;
        _call = call;
        _variant = store.VariantOf(call.Prompt);
        _info = call.Prompt.Info;
        _id = ExecutionIds.New(_startedAt);
        _idText = _id.ToString();
        _input = store.KeepsText ? Transcript(messages) : null;
        _output = store.KeepsText ? new() : null;
    }

    /// <summary>Who is asked, for messages that were rendered with no client and that meet no router.</summary>
    public (string? Provider, string? Model) Target { get; init; }

    public void Note(ChatResponse response)
    {
        Note(response.ModelId, response.Usage);
        _output?.Clear().Append(response.Text);
        response.AdditionalProperties = WithId(response.AdditionalProperties);
    }

    public ChatResponseUpdate Note(ChatResponseUpdate update)
    {
        Note(update.ModelId, update.Contents.OfType<UsageContent>().LastOrDefault()?.Details);
        _output?.Append(update.Text);

        // A cache below may be keeping the update itself.
        var copy = update.Clone();
        copy.AdditionalProperties = WithId(update.AdditionalProperties);
        return copy;
    }

    public void End(string? error)
    {
        var askedModel = _call.Model ?? Target.Model;
        var execution = new PromptExecution
        {
            Name = _info.Name,
            Variant = _variant,
            Hash = _info.Hash,
            StartedAt = _startedAt,
            Duration = Stopwatch.GetElapsedTime(_start),
            Provider = _call.Provider ?? Target.Provider,
            Model = _model ?? askedModel,
            InputTokens = _usage.InputTokenCount,
            CachedInputTokens = _usage.CachedInputTokenCount,
            OutputTokens = _usage.OutputTokenCount,
            Error = error,
            Input = _input,
            Output = _output?.ToString(),
        };
        _store.Enqueue(new(execution, _id, askedModel));
    }

    private static string Transcript(IReadOnlyList<ChatMessage> messages) =>
        messages is [var only] && only.Role == ChatRole.User
            ? only.Text
            : string.Join("\n\n", messages.Select(message => $"[{message.Role}]\n{message.Text}"));

    // As text, which every serializer of responses can write.
    private AdditionalPropertiesDictionary WithId(AdditionalPropertiesDictionary? properties)
    {
        var copy = properties?.Clone() ?? [];
        copy[IdKey] = _idText;
        return copy;
    }

    private void Note(string? model, UsageDetails? usage)
    {
        _model = string.IsNullOrEmpty(model) ? _model : model;
        if (usage is not null)
        {
            _usage.Add(usage);
        }
    }
}
