namespace PromptGen;

/// <summary>What an editor starts from.</summary>
public sealed class PromptSource
{
    internal PromptSource(string syntax, string fileName)
    {
        Syntax = syntax;
        FileName = fileName;
    }

    /// <summary>Such as <c>markdown</c>.</summary>
    public string Syntax { get; }

    /// <summary>The name to give a revision as a file, such as <c>hello.md</c>.</summary>
    internal string FileName { get; }

    /// <summary>The compiled text, in the form of a revision; null where the prompt is not compiled into this program.</summary>
    public string? Text { get; internal init; }

    /// <summary>The parameters. For a prompt that exists only in the database, those of its newest revision.</summary>
    internal IReadOnlyList<PromptInput> Parameters { get; init; } = [];

    /// <summary>The files that a revision may include or embed, from the project's folder.</summary>
    internal IReadOnlyList<string> Includes { get; init; } = [];

    /// <summary>Your functions that a revision may call.</summary>
    internal IReadOnlyList<string> Functions { get; init; } = [];

    /// <summary>The names of the compiled prompt's examples.</summary>
    internal IReadOnlyList<string> Examples { get; init; } = [];
}

/// <summary>A parameter, or a member of one, that a revision may read.</summary>
internal sealed class PromptInput
{
    internal PromptInput(ContractValue value)
    {
        Name = value.Name;
        Type = value.Type;
        IsRequired = value.IsRequired;
        Description = value.Description;
        Members = [.. value.Members.Select(member => new PromptInput(member))];
    }

    /// <summary>As the prompt's file spells it.</summary>
    public string Name { get; }

    /// <summary>As front matter would spell it; empty for a member of one of your types.</summary>
    public string Type { get; }

    /// <summary>Whether a caller must give it.</summary>
    public bool IsRequired { get; }

    /// <summary>What the front matter says of it.</summary>
    public string? Description { get; }

    /// <summary>Its members or, for a collection, those of its items.</summary>
    public IReadOnlyList<PromptInput> Members { get; }
}
