using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Syntax;

/// <summary>What a prompt says about a parameter. Whatever it leaves null is inferred from use.</summary>
/// <param name="Span">The name.</param>
/// <param name="Name">As the prompt's text spells it.</param>
internal sealed record Declaration(Span Span, string Name)
{
    /// <summary>Such as <c>int?</c> or <c>Shop.Order[]</c>.</summary>
    public DataScalar? Type { get; init; }

    /// <summary>The members of an enum, as they print.</summary>
    public IReadOnlyList<DataScalar>? Options { get; init; }

    public DataNode? Default { get; init; }

    public bool? IsRequired { get; init; }

    public DataScalar? Format { get; init; }

    public string? Description { get; init; }

    /// <summary>It counts only if the text uses the name; otherwise it gives no property and no warning.</summary>
    public bool OnlyIfUsed { get; init; }

    /// <summary>This declaration, with its gaps filled from <paramref name="other"/>.</summary>
    public Declaration Over(Declaration other) =>
        this with
        {
            Type = Type ?? (Options is null ? other.Type : null),
            Options = Options ?? (Type is null ? other.Options : null),
            Default = Default ?? other.Default,
            IsRequired = IsRequired ?? other.IsRequired,
            Format = Format ?? other.Format,
            Description = Description ?? other.Description,
            OnlyIfUsed = OnlyIfUsed && other.OnlyIfUsed,
        };
}
