using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats;
using PromptGen.Compiler.Syntax;
using PromptGen.Shared;

namespace PromptGen.Compiler.Linking;

/// <summary>
/// Replaces each reference to a file with that file's nodes. A file is linked once and then shared,
/// so includes that double are measured, and refused, without being expanded.
/// </summary>
internal sealed class Linker(PromptSources sources, DiagnosticBag diagnostics, CancellationToken cancellation)
{
    private readonly Dictionary<Document, IReadOnlyList<Node>> _linked = [];
    private readonly Dictionary<string, Span> _includedOnce = [];
    private readonly List<string> _chain = [];
    private readonly TreeSizes _sizes = new();
    private Span? _outermost;

    public IReadOnlyList<Node> Link(ParsedPart part)
    {
        diagnostics.AddRange(part.Document.Diagnostics);
        _chain.Clear();
        _chain.Add(part.File.Path);
        try
        {
            return LinkNodes(part.Document.Nodes, depth: 0);
        }
        catch (RefusedException e)
        {
            // The parser may have met the same limit first.
            if (!diagnostics.Any(other => other.Rule == Rules.Limit))
            {
                diagnostics.Add(e.Diagnostic);
            }

            return Unlink(part.Document.Nodes);
        }
    }

    private static IReadOnlyList<Node> Unlink(IReadOnlyList<Node> nodes) =>
        [.. nodes.Select(node => node is FileNode file ? new UnlinkedNode(file) : node.MapBodies(Unlink))];

    private IReadOnlyList<Node> LinkNodes(IReadOnlyList<Node> nodes, int depth)
    {
        var result = new List<Node>(nodes.Count);
        var size = default(TreeSize);
        foreach (var node in nodes)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_chain.Count == 1)
            {
                _outermost = node.Span;
            }

            Check(new(0, 0, depth), node);
            var first = result.Count;
            if (node is FileNode file)
            {
                result.AddRange(Expand(file, depth));
            }
            else if (node is OpenInclude open && sources.Spliced.TryGetValue(open, out var argument))
            {
                result.AddRange(Expand(argument, depth));
            }
            else
            {
                result.Add(node.Bodies.Any() ? node.MapBodies(body => LinkNodes(body, depth + 1)) : node);
            }

            for (var i = first; i < result.Count; i++)
            {
                size += _sizes.Of(result[i]);
            }

            Check(size with { Depth = size.Depth + depth }, node);
        }

        return result;
    }

    private void Check(TreeSize size, Node node)
    {
        var problem = size switch
        {
            { Depth: > Limits.Nesting } => $"Blocks and includes nest deeper here than the limit of {Limits.Nesting}. Flatten them.",
            { Characters: > Limits.PromptCharacters } =>
                "With its includes and embeds, the prompt passes the limit of 32 MiB of text here. "
                    + "Include less, or pass the text in at run time.",
            { Nodes: > Limits.Nodes } => $"With its includes, the prompt passes the limit of {Limits.Nodes.Grouped()} nodes here. "
                + "Include less, or repeat text with a loop.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new RefusedException(Rules.Limit, _outermost ?? node.Span, problem);
        }
    }

    private IReadOnlyList<Node> Expand(FileNode node, int depth)
    {
        // Gathering stops short only of a prompt that is past a limit.
        if (!sources.Links.TryGetValue(node.Reference, out var link))
        {
            Check(new(Limits.Nodes + 1, 0, depth), node);
        }

        if (!link.Resolution.IsFound && node.Reference.Kind == ReferenceKind.Companion)
        {
            return [];
        }

        Report(node.Reference, link.Resolution);
        Check(new(0, link.Targets.Sum(target => (long)target.File.Text.Length), depth), node);
        var usable = link.Targets.Where(target => TryUse(node, target)).ToList();
        if (usable.Count == 0 || usable.Count < link.Targets.Count)
        {
            return [new UnlinkedNode(node)];
        }

        LinkedFile ToLinked(Target target) =>
            new(target.File, sources.Project.Display(target.File.Path), LinkTarget(target, depth))
            {
                FrontMatter = target.Document?.FrontMatter,
            };
        return node.Expand([.. link.Targets.Select(ToLinked)], diagnostics);
    }

    private IReadOnlyList<Node> LinkTarget(Target target, int depth)
    {
        if (target.Document is not { } document)
        {
            return [];
        }

        if (!_linked.TryGetValue(document, out var nodes))
        {
            diagnostics.AddRange(document.Diagnostics);
            _chain.Add(target.File.Path);
            nodes = LinkNodes(document.Nodes, depth + 1);
            _linked[document] = nodes;
            _chain.RemoveAt(_chain.Count - 1);
        }

        return nodes;
    }

    private bool TryUse(FileNode node, Target target)
    {
        var path = target.File.Path;
        var span = node.Reference.Span;
        if (target.File.Fault is { } fault)
        {
            var isOwnFile = node.Reference.Kind == ReferenceKind.Companion;
            diagnostics.Add(
                isOwnFile
                    ? FileFaults.InOwnFile(target.File, fault)
                    : FileFaults.Describe(fault, sources.Project.Display(path), span.Location)
            );
            return false;
        }

        if (node.IsTemplate && _chain.Contains(path))
        {
            var cycle = _chain.Skip(_chain.IndexOf(path)).ToList();
            var verb = node switch
            {
                ExecNode => "exec",
                { GivesConstants: true } => "import",
                _ => "include",
            };
            var shown = string.Join(" -> ", cycle.Append(path).Select(sources.Project.Display));
            diagnostics.Add(
                new(
                    Rules.Cycle,
                    span.Location,
                    $"These files {verb} each other without end: {shown.OnOneLine()}. Remove one of the {verb}s."
                )
                {
                    Identity = string.Join("\n", cycle.OrderBy(file => file, StringComparer.Ordinal)),
                }
            );
            return false;
        }

        if (node.Once && _includedOnce.TryGetValue(path, out var first))
        {
            diagnostics.Add(
                Rules.IncludedTwice,
                span,
                $"{sources.Project.Display(path).Quoted()} is already included at {first.SeenFrom(span)}. Remove one of the two."
            );
            return false;
        }

        if (node.Once)
        {
            _includedOnce[path] = span;
        }

        return true;
    }

    private void Report(FileReference reference, Resolution resolution)
    {
        var written = reference.Spellings[0];
        var found = resolution.Paths.Count > 0 ? sources.Project.Display(resolution.Paths[0]) : null;
        switch (resolution)
        {
            case { Fault: { } fault }:
                diagnostics.Add(FileFaults.Describe(fault, found ?? written, reference.Span.Location, isFolder: true));
                break;
            case { Outcome: Outcome.FoundInOtherCase }:
                diagnostics.Add(
                    Rules.PathCase,
                    reference.Span,
                    $"{written.Quoted()} matches {found?.Quoted()} only when letter case is ignored. Spell it as the file is named."
                );
                break;
            case { Outcome: Outcome.Folder }:
                diagnostics.Add(
                    Rules.MissingFile,
                    reference.Span,
                    $"{reference.Span.Quoted()} is a directory, not a file. Name a file in it."
                );
                break;
            case { Outcome: Outcome.Missing }:
                var other = reference.SkipsOwnFile && !reference.Spellings[0].Contains('/') ? "other " : "";
                var problem =
                    reference.Kind == ReferenceKind.Glob && Glob.HasWildcard(written) ? $"No {other}file matches" : "There is no file";
                var correction = reference.FromProject
                    ? "Correct the path, which starts at the project folder."
                    : "Correct the path, which may start at the prompt's folder, the prompt root, "
                        + "the project folder or a PromptIncludeDir.";
                var cure = found is null ? correction : $"Did you mean {found.Quoted()}?";
                diagnostics.Add(Rules.MissingFile, reference.Span, $"{problem} {written.Quoted()}. {cure}");
                break;
        }
    }
}
