using PromptGen.Compiler;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Planning;

namespace PromptGen.Build;

/// <summary>A compiled project, as the lock file sees it.</summary>
internal sealed class LockedPrompts(Project project, Func<string, SourceFile> read, IReadOnlyList<CompileResult> results)
{
    public SortedDictionary<string, LockEntry> Current => field ??= EntriesOf(results);

    /// <summary>The entries with each file whose syntax has changed since 0.1 read as it was then.</summary>
    public SortedDictionary<string, LockEntry> Former => field ??= EntriesOf(results.Select(AsBefore));

    /// <summary>The file of a prompt that has this name, and no entry because its class cannot be used.</summary>
    public string? UnusableFile(string name) =>
        results.FirstOrDefault(result => result.Prompt is { Refusal: not null } prompt && prompt.Unit.Name == name)?.Sources.Unit.Lead.Path;

    private static SortedDictionary<string, LockEntry> EntriesOf(IEnumerable<CompileResult> results) =>
        LockFile.EntriesOf([.. results.Select(result => result.Prompt).OfType<CompiledPrompt>()]);

    private CompileResult AsBefore(CompileResult result)
    {
        var sources = result.Sources;
        if (
            Adoption.StandingOf(sources) != Standing.Reread
            || sources.Parts[0].Document.Format.FormerSyntaxOf(sources.Unit.Lead.Path) is not { } syntax
        )
        {
            return result;
        }

        return PromptCompiler.Compile(new SourceGatherer(project, read, default).Gather(sources.Unit.InSyntax(syntax)));
    }
}
