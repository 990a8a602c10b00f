using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>An include with keywords in its path, which stands for every file that they could name.</summary>
internal sealed record KeywordInclude(Span Span, KeywordPath Path)
    : IncludeNode(Span, new(Path.Span, [Path.Glob], ReferenceKind.Glob) { SkipsOwnFile = true })
{
    /// <summary>Reads an <c>//include</c> or <c>//import</c> line, with or without keywords.</summary>
    public static Node Read(Span line, Span path, IReadOnlyList<NameExpr> keywords, ParseContext context)
    {
        if (path.Start == path.End)
        {
            context.Report(Rules.MissingFile, line, $"{line.Quoted()} names no file. Put a path after it on the same line.");
            return new TextNode(line, "");
        }

        if (keywords.Count == 0)
        {
            return new IncludeNode(line, new(path, [path.Text]));
        }

        var include = new KeywordInclude(line, new KeywordPath(path, keywords));
        if (include.Path.Problem is not { } problem)
        {
            return include;
        }

        context.Report(Rules.InvalidKeywordPath, path, problem);
        return new UnlinkedNode(include);
    }

    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics)
    {
        var variants = new List<Variant>();
        foreach (var file in files)
        {
            if (Path.Match(file.File.Path) is { } values)
            {
                variants.Add(new(values, [new IncludedNode(this, file.Nodes)]));
            }
        }

        if (variants.Count > 0)
        {
            return [new FileChoice(Span, Path, variants)];
        }

        diagnostics.Add(
            Rules.MissingFile,
            Path.Span,
            $"No file matches {Path.Span.Quoted()}. Add one whose path has a value, of one character or more, in place of each keyword."
        );
        return [new UnlinkedNode(this)];
    }
}

/// <summary>One of the files of a <see cref="FileChoice"/>, with the values that select it.</summary>
internal sealed record Variant(Selection Values, IReadOnlyList<Node> Body);

/// <summary>A linked <see cref="KeywordInclude"/>. It becomes a condition once the options of all includes are known.</summary>
internal sealed record FileChoice(Span Span, KeywordPath Path, IReadOnlyList<Variant> Variants) : Node(Span)
{
    public override IEnumerable<IReadOnlyList<Node>> Bodies => Variants.Select(variant => variant.Body);

    public override Node MapBodies(Func<IReadOnlyList<Node>, IReadOnlyList<Node>> map) =>
        this with
        {
            Variants = [.. Variants.Select(variant => variant with { Body = map(variant.Body) })],
        };
}
