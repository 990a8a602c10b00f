namespace PromptGen;

/// <summary>What an editor starts from, and what a revision may use.</summary>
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
    public string FileName { get; }

    /// <summary>The compiled text, in the form of a revision; null where the prompt is not compiled into this program.</summary>
    public string? Text { get; internal init; }

    /// <summary>The parameters. For a prompt that exists only in the database, those of its newest revision.</summary>
    public IReadOnlyList<PromptInput> Parameters { get; internal init; } = [];

    /// <summary>The files that a revision may include or embed, from the project's folder.</summary>
    public IReadOnlyList<string> Includes { get; internal init; } = [];

    /// <summary>Your functions that a revision may call.</summary>
    public IReadOnlyList<string> Functions { get; internal init; } = [];

    /// <summary>The names of the compiled prompt's examples.</summary>
    public IReadOnlyList<string> Examples { get; internal init; } = [];
}

/// <summary>A parameter, or a member of one, that a revision may read.</summary>
public sealed class PromptInput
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
