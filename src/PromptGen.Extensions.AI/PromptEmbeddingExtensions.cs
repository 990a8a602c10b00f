using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>Sends prompts to an <see cref="IEmbeddingGenerator{TInput, TEmbedding}"/>.</summary>
public static class PromptEmbeddingExtensions
{
    /// <summary>Embeds the text of <see cref="IPrompt.Render"/>, with the front matter's <c>model</c> and <c>dimensions</c>.</summary>
    /// <param name="generator">The generator.</param>
    /// <param name="prompt">The prompt, with its values.</param>
    /// <param name="options">Each field that is set wins over the prompt's file. The object is not changed.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public static Task<ReadOnlyMemory<TElement>> GenerateVectorAsync<TElement>(
        this IEmbeddingGenerator<string, Embedding<TElement>> generator,
        IPrompt prompt,
        EmbeddingGenerationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(generator);
        ArgumentNullException.ThrowIfNull(prompt);
        var call = new EmbeddingCall<TElement>(generator, prompt, options);
        return CallTracker.TrackAsync(call, tracker => call.SendAsync(tracker, cancellationToken));
    }
}
