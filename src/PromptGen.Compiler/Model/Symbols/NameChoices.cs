namespace PromptGen.Compiler.Model;

/// <summary>A note that a name stands in a place, and of the others that could.</summary>
/// <param name="Typed">The name that is there.</param>
/// <param name="Locals">The loop variables, arguments and constants that the place sees, innermost first.</param>
/// <param name="SeesPrompt">It also sees the prompt's parameters and variables.</param>
internal sealed record NameChoices(string Typed, IReadOnlyList<Symbol> Locals, bool SeesPrompt);

/// <summary>A note that a member stands in a place. Its owner's members are all known only once binding ends.</summary>
internal sealed record MemberChoices(Func<IEnumerable<Symbol>> Members);
