namespace PromptGen;

/// <summary>A parameter, or a member of one, that a revision may read.</summary>
/// <param name="Name">As the prompt's file spells it.</param>
/// <param name="Type">As front matter would spell it; empty for a part of the user's type that no class shows.</param>
/// <param name="IsRequired">Whether a caller must give it.</param>
/// <param name="Description">What the front matter says of it.</param>
/// <param name="Members">Its members or, for a collection, those of its items.</param>
internal sealed record ContractValue(string Name, string Type, bool IsRequired, string? Description, IReadOnlyList<ContractValue> Members);
