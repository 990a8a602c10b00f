namespace PromptGen;

/// <summary>A compiled prompt with its values. An instance is safe to render from many threads.</summary>
public interface IPrompt
{
    /// <summary>What the prompt's file says about it.</summary>
    PromptInfo Info { get; }

    /// <summary>The text. Several messages are joined with one <c>\n</c>.</summary>
    /// <exception cref="InvalidOperationException">A required value is null.</exception>
    string Render();

    /// <summary>Writes the text of <see cref="Render"/> without making a string of it.</summary>
    /// <exception cref="InvalidOperationException">A required value is null.</exception>
    void RenderTo(TextWriter writer);

    /// <summary>The messages that are not empty. Text with no role is a <c>user</c> message.</summary>
    /// <exception cref="InvalidOperationException">A required value is null.</exception>
    IReadOnlyList<PromptMessage> RenderMessages();
}

/// <summary>A prompt whose front matter names the type of its answer with <c>output:</c>.</summary>
/// <typeparam name="TOutput">The type of the answer.</typeparam>
public interface IPrompt<TOutput> : IPrompt;
