using System.Diagnostics;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>One rendering of a prompt on its way to an embedding generator.</summary>
internal sealed class EmbeddingCall<TElement> : ITrackedCall
{
    private readonly IEmbeddingGenerator<string, Embedding<TElement>> _generator;
    private readonly EmbeddingGenerationOptions _options;
    private readonly string _text;

    public EmbeddingCall(IEmbeddingGenerator<string, Embedding<TElement>> generator, IPrompt prompt, EmbeddingGenerationOptions? options)
    {
        _generator = generator;
        _options = PromptSettings.MergeForEmbedding(prompt.Info, options);
        _text = prompt.Render();
        Prompt = prompt;

        var metadata = generator.GetService<EmbeddingGeneratorMetadata>();
        Provider = metadata?.ProviderName;
        Model = _options.ModelId ?? (metadata?.DefaultModelId is { Length: > 0 } fallback ? fallback : null);

        var tracing = generator.GetService<OpenTelemetryEmbeddingGenerator<string, Embedding<TElement>>>();
        IsTracedBelow = tracing?.GetService<ActivitySource>()?.HasListeners() == true;
    }

    /// <summary>The prompt being embedded. A generator gets only strings, which cannot carry it as chat messages do.</summary>
    public static AsyncLocal<IPrompt?> CurrentPrompt { get; } = new();

    public IPrompt Prompt { get; }

    public string Operation => "embeddings";

    public string? Model { get; }

    public string? Provider { get; }

    public bool IsTracedBelow { get; }

    public async Task<ReadOnlyMemory<TElement>> SendAsync(CallTracker tracker, CancellationToken cancellation)
    {
        CurrentPrompt.Value = Prompt;
        var embeddings = await _generator.GenerateAsync([_text], _options, cancellation).ConfigureAwait(false);
        tracker.Note(embeddings.FirstOrDefault()?.ModelId, embeddings.Usage);
        if (embeddings is not [{ } embedding])
        {
            throw new InvalidOperationException(
                $"The generator gave {embeddings.Count} embeddings for the prompt '{Prompt.Info}', not one."
            );
        }

        return embedding.Vector;
    }
}
