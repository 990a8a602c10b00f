using System.Collections.Concurrent;
using Microsoft.Extensions.AI;

namespace PromptGen.Testing;

/// <summary>An embedding generator for tests. It gives each text the next queued vector, and records it.</summary>
public sealed class FakeEmbeddingGenerator : IEmbeddingGenerator<string, Embedding<float>>
{
    private readonly ConcurrentQueue<Func<float[]>> _vectors = new();
    private readonly ConcurrentQueue<FakeEmbeddingCall> _calls = new();

    /// <param name="vectors">The first vectors.</param>
    public FakeEmbeddingGenerator(params float[][] vectors)
    {
        ArgumentNullException.ThrowIfNull(vectors);
        foreach (var vector in vectors)
        {
            Enqueue(vector);
        }
    }

    /// <summary>One entry for each text so far, oldest first.</summary>
    public IReadOnlyList<FakeEmbeddingCall> Calls => [.. _calls];

    /// <summary>Queues a vector.</summary>
    public FakeEmbeddingGenerator Enqueue(float[] vector)
    {
        ArgumentNullException.ThrowIfNull(vector);
        _vectors.Enqueue(() => vector);
        return this;
    }

    /// <summary>Queues a call that fails.</summary>
    public FakeEmbeddingGenerator Enqueue(Exception failure)
    {
        ArgumentNullException.ThrowIfNull(failure);
        _vectors.Enqueue(() => throw failure);
        return this;
    }

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">No vector is left.</exception>
    public async Task<GeneratedEmbeddings<Embedding<float>>> GenerateAsync(
        IEnumerable<string> values,
        EmbeddingGenerationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(values);
        cancellationToken.ThrowIfCancellationRequested();
        GeneratedEmbeddings<Embedding<float>> embeddings = [.. values.Select(text => Embed(text, options))];

        // Awaited, so that a failure is in the task, as a real generator's is.
        return await Task.FromResult(embeddings).ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public object? GetService(Type serviceType, object? serviceKey = null)
    {
        ArgumentNullException.ThrowIfNull(serviceType);
        return serviceKey is null && serviceType.IsInstanceOfType(this) ? this : null;
    }

    /// <inheritdoc/>
    public void Dispose() { }

    private Embedding<float> Embed(string text, EmbeddingGenerationOptions? options)
    {
        var prompt = EmbeddingCall<float>.CurrentPrompt.Value;
        _calls.Enqueue(new(prompt, text, options?.Clone()));
        if (_vectors.TryDequeue(out var vector))
        {
            return new(vector());
        }

        var source = prompt is null ? "" : $", with the prompt '{prompt.Info}'";
        throw new InvalidOperationException(
            $"The fake generator has no vector left for call {_calls.Count}{source}. Queue one with Enqueue."
        );
    }
}

/// <summary>A text that a <see cref="FakeEmbeddingGenerator"/> received.</summary>
public sealed class FakeEmbeddingCall
{
    internal FakeEmbeddingCall(IPrompt? prompt, string text, EmbeddingGenerationOptions? options)
    {
        Prompt = prompt;
        Text = text;
        Options = options;
    }

    /// <summary>The prompt object, with its values, or null where the text came from none.</summary>
    public IPrompt? Prompt { get; }

    /// <summary>The text.</summary>
    public string Text { get; }

    /// <summary>The options, as they were at the call.</summary>
    public EmbeddingGenerationOptions? Options { get; }
}
