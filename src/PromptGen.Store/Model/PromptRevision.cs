namespace PromptGen;

/// <summary>A saved text of a prompt. It never changes.</summary>
public sealed class PromptRevision
{
    internal PromptRevision(string name, int number, string syntax, string text)
    {
        Name = name;
        Number = number;
        Syntax = syntax;
        Text = text;
    }

    /// <summary>The prompt's name.</summary>
    public string Name { get; }

    /// <summary>From 1 for each prompt. The number of a deleted revision is not used again.</summary>
    public int Number { get; }

    /// <summary>Such as <c>markdown</c>.</summary>
    public string Syntax { get; }

    /// <summary>Exactly as it was saved.</summary>
    public string Text { get; }

    /// <summary>Who saved it.</summary>
    public string? Author { get; internal init; }

    /// <summary>Why.</summary>
    public string? Note { get; internal init; }

    /// <summary>
    /// The <see cref="PromptInfo.Hash"/> of the compiled prompt that it was checked against, or null where there was none.
    /// </summary>
    public string? BaseHash { get; internal init; }

    /// <summary>When it was saved, in UTC.</summary>
    public DateTimeOffset SavedAt { get; internal init; }
}
