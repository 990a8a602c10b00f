using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Emit;

/// <summary>What emitting one class needs to know of the others. It is nearly always the same, so it seldom outdates a class.</summary>
/// <param name="Clashing">The prompts that go without a class, because their name is taken.</param>
/// <param name="CaseTwins">The types that differ from another only in letter case, which Roslyn's file names may not.</param>
/// <param name="FolderNamespaces">The parts of generated namespaces, which can hide a namespace of the user's.</param>
/// <param name="IsWatched">The project runs under <c>dotnet watch</c>, which applies changed code to the running program.</param>
internal sealed record EmitOptions(
    ValueList<PromptUnit> Clashing,
    ValueList<TypeName> CaseTwins,
    ValueList<string> FolderNamespaces,
    bool IsWatched
)
{
    /// <summary>The project sets <c>PromptGenEditable</c>.</summary>
    public bool IsEditable { get; init; }
}
