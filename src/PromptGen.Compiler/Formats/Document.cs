using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats;

/// <summary>One parsed file. It depends on no other file, so it is kept for as long as the text is.</summary>
internal sealed class Document
{
    private Document(PromptFormat format, ParseContext context)
    {
        Format = format;
        Nodes = format.Parse(context);
        FrontMatter = context.FrontMatter;
        IsPrompt = context.IsPrompt;
        Diagnostics = [.. context.Diagnostics];
        References = Nodes.Descendants<FileNode>();
    }

    public PromptFormat Format { get; }

    public DataMap FrontMatter { get; }

    public IReadOnlyList<Node> Nodes { get; }

    public IReadOnlyList<FileNode> References { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public bool IsPrompt { get; }

    /// <summary>Parses a prompt's own file, in the syntax that its front matter, its item or its extension names.</summary>
    public static Document OfPrompt(SourceFile file, string? itemSyntax, string? keywordPattern, CancellationToken cancellation) =>
        file.Cached((itemSyntax, keywordPattern), () => ParsePrompt(file, itemSyntax, keywordPattern, cancellation));

    /// <summary>Parses a file for a prompt that includes it: in that prompt's syntax, less its front matter.</summary>
    public static Document OfInclude(SourceFile file, PromptFormat includer, string? keywordPattern, CancellationToken cancellation) =>
        file.Cached((includer.IncludedAs, keywordPattern), () =>
        {
            var body = file.Span(Syntax.FrontMatter.Find(file)?.BodyStart ?? 0, file.Text.Length);
            return new Document(includer.IncludedAs, new(body, [], cancellation) { IsIncluded = true, KeywordPattern = keywordPattern });
        });

    private static Document ParsePrompt(SourceFile file, string? itemSyntax, string? keywordPattern, CancellationToken cancellation)
    {
        var candidates = FormatRegistry.Named(itemSyntax) is { } named ? [named] : FormatRegistry.ForPath(file.Path);
        var format = candidates.Count > 0 ? candidates[0] : FormatRegistry.Text;
        var found = format.HasFrontMatter ? Syntax.FrontMatter.Find(file) : null;
        var context = new ParseContext(file.Span(found?.BodyStart ?? 0, file.Text.Length), [], cancellation) { KeywordPattern = keywordPattern, IsSyntaxNamed = itemSyntax is not null };
        if (found is var (yaml, _) && format.ReadFrontMatter(yaml, context.Diagnostics, cancellation) is { } frontMatter)
        {
            context.FrontMatter = frontMatter;
        }

        if (context.FrontMatter["syntax"] is not { } syntax)
        {
            return new(candidates.Skip(1).FirstOrDefault(other => other.Claims(context)) ?? format, context);
        }

        var chosen = FormatRegistry.Named((syntax as DataScalar)?.Text);
        if (chosen is null)
        {
            context.Report(Rules.InvalidSetting, syntax.Span, $"'syntax' is {syntax.Describe()}, which is no syntax. {FormatRegistry.Advice((syntax as DataScalar)?.Text ?? "")}");
        }

        return new(chosen ?? FormatRegistry.Text, context with { IsSyntaxNamed = true });
    }
}
