namespace PromptGen.Compiler.Model;

/// <summary>All that the project as a whole needs to know of one prompt's class.</summary>
/// <param name="Unit">The class and its files.</param>
/// <param name="Standing">Its rank, where two want one name.</param>
/// <param name="IsUsable">Whether code may name it, as the catalog does.</param>
internal sealed record ClassClaim(PromptUnit Unit, Standing Standing, bool IsUsable);
