using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Formats.Markdown;
using PromptGen.Compiler.Linking;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Templates;

/// <summary>
/// Holds a revision to the compiled prompt's includes as they were compiled. A class carries whole files, so without this a revision
/// could embed the rest of a file of which one section is sent, the comments of an include, a constant that is not imported,
/// or a file of settings.
/// </summary>
internal sealed class IncludeCheck(PromptSources compiled)
{
    private const string Whole = "whole";
    private const string Template = "template";
    private const string Constants = "constants";

    private readonly HashSet<(string Path, string Manner)> _allowed = [.. UsesIn(compiled).Select(use => (use.Path, use.Manner))];

    /// <summary>From the project's folder.</summary>
    public IReadOnlyList<string> Paths =>
        [.. _allowed.Select(use => compiled.Project.Display(use.Path)).Distinct().Order(StringComparer.Ordinal)];

    public void Check(PromptSources revision, DiagnosticBag diagnostics)
    {
        foreach (var (node, path, manner) in UsesIn(revision).TakeWhile(_ => !diagnostics.IsFull))
        {
            string[] enough = node is ImportNode ? [manner, Constants, Template, Whole] : [manner, Whole];
            if (!enough.Any(wider => _allowed.Contains((path, wider))))
            {
                var problem =
                    $"The compiled prompt does not use {revision.Project.Display(path).Quoted()} in this way, so a revision cannot.";
                diagnostics.Add(
                    Rules.OutsideProject,
                    node.Reference.Span,
                    $"{problem} Use it as the compiled prompt does, or remove this."
                );
            }
        }
    }

    /// <summary>The build's advice on a file that it cannot find does not hold for a revision.</summary>
    public Diagnostic Reword(Diagnostic found)
    {
        var isAboutFile =
            found.Rule == Rules.OutsideProject || (found.Rule == Rules.MissingFile && !found.Message.Contains("Did you mean"));
        var others = _allowed.Count == 0 ? "and that has none" : $"which are {Paths.Listed()}";
        var message = $"A revision can use only the files that the compiled prompt does, {others}. Remove this, or {ReachCheck.Cure}.";
        return isAboutFile ? found with { Message = message } : found;
    }

    private static IEnumerable<(FileNode Node, string Path, string Manner)> UsesIn(PromptSources sources)
    {
        var included = sources.Links.Values.SelectMany(link => link.Targets).Select(target => target.Document).OfType<Document>();
        var documents = sources.Parts.Concat(sources.PartsAsTyped).Select(part => part.Document).Concat(included).Distinct();
        return from node in documents.SelectMany(document => document.References)
            where node.Reference.Kind != ReferenceKind.Companion
            from target in sources.Links.GetValueOrDefault(node.Reference)?.Targets ?? []
            select (node, target.File.Path, MannerOf(node));
    }

    private static string MannerOf(FileNode node) =>
        node switch
        {
            EmbedNode { Section: { } section } => $"section {section.Name}",
            ImportNode { Span.Text: var tag } => tag.Count('['.Equals) > 1 && !tag.Contains('*') ? tag.Trim() : Constants,
            _ => node.IsTemplate ? Template : Whole,
        };
}
