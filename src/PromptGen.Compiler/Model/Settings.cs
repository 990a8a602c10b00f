using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Model;

internal sealed record ModelChoice(string? Provider, string Model);

/// <summary>An entry of <c>examples:</c>. Its values are checked once the parameters are known.</summary>
internal sealed record Example(DataScalar Name, DataMap Values, IReadOnlyList<DataScalar> Contains, IReadOnlyList<DataScalar> Excludes);

internal sealed record TokenBudget(int Tokens, Span Span);

/// <summary>A prompt's front matter, checked.</summary>
/// <param name="Metadata">All of it, known keys too.</param>
internal sealed record Settings(DataMap Metadata)
{
    /// <summary>The key of <c>metadata.json</c> that chooses a version.</summary>
    public const string ActiveVersionKey = "active_version";

    public string? Description { get; init; }

    public string? Version { get; init; }

    public string? Provider { get; init; }

    public string? Model { get; init; }

    /// <summary>Best first.</summary>
    public IReadOnlyList<ModelChoice> Models { get; init; } = [];

    public double? Temperature { get; init; }

    public int? MaxTokens { get; init; }

    public PromptType? Output { get; init; }

    public TokenBudget? Budget { get; init; }

    public IReadOnlyList<Example> Examples { get; init; } = [];
}
