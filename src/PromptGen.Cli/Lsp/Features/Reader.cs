using PromptGen.Cli.Lsp.State;
using PromptGen.Compiler;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Lsp.Features;

/// <summary>A compiled prompt, as one of those that read some file.</summary>
/// <param name="Project">Its project.</param>
/// <param name="Result">Its sources and diagnostics.</param>
/// <param name="Prompt">Its model.</param>
/// <param name="IsDraft">It is a file that gets no class, compiled by itself.</param>
internal sealed record Reader(ServedProject Project, CompileResult Result, CompiledPrompt Prompt, bool IsDraft)
{
    /// <summary>Its class or, with none, its file.</summary>
    public string Name => IsDraft ? Paths.Name(Prompt.Unit.Lead.Path) : Prompt.Unit.Type.Name;

    public bool StartsScripts => Result.Sources.OtherFiles.Any(target => target.Document is { IsIncluded: false });

    public bool Owns(string path) => Result.Sources.Parts.Exists(part => part.File.Path == path);

    /// <summary>Null for a file that is read as data or as plain text.</summary>
    public Document? DocumentOf(string path)
    {
        var included = Result.Sources.OtherFiles.Where(target => target.File.Path == path).Select(target => target.Document);
        return Result.Sources.Parts.Find(part => part.File.Path == path)?.Document ?? included.FirstOrDefault(found => found is not null);
    }

    /// <summary>The paths that are typed in its files, and where each led.</summary>
    public IEnumerable<(FileReference Reference, Link Link)> Links =>
        Result.Sources.Links.Where(link => link.Key.Kind != ReferenceKind.Companion).Select(link => (link.Key, link.Value));

    /// <summary>The same prompt with some files replaced. Null where it is then no prompt at all.</summary>
    public Reader? With(IReadOnlyList<SourceFile> files, CancellationToken cancellation)
    {
        var result = Project.Try(Prompt.Unit, files, cancellation);
        return result.Prompt is { } prompt ? this with { Result = result, Prompt = prompt } : null;
    }
}
