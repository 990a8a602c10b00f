using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Shell;
using PromptGen.Compiler.Syntax.Slips;

namespace PromptGen.Compiler.Formats;

/// <summary>One parsed file. It depends on no other file, so it is kept for as long as the text is.</summary>
internal sealed class Document
{
    // Only a file with imports is parsed again.
    private readonly ParseContext? _unparsed;

    private Document(PromptFormat format, ParseContext context)
    {
        var unparsed = Copy(context);
        Format = format;
        Nodes = format.Parse(context);
        FrontMatter = context.FrontMatter;
        IsPrompt = context.IsPrompt;
        IsIncluded = context.IsIncluded;
        IsSyntaxNamed = context.IsSyntaxNamed;
        Options = context.Options;
        Diagnostics = [.. context.Diagnostics];
        Corrections = context.Corrections;
        References = Nodes.Descendants<FileNode>();
        HasImports = References.Any(node => node.GivesConstants);
        Constants = context.Constants;
        _unparsed = HasImports ? unparsed : null;
    }

    public PromptFormat Format { get; }

    public DataMap FrontMatter { get; }

    public IReadOnlyList<Node> Nodes { get; }

    public IReadOnlyList<FileNode> References { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public IReadOnlyList<Correction> Corrections { get; }

    public bool IsPrompt { get; }

    public bool IsIncluded { get; }

    public bool IsSyntaxNamed { get; }

    /// <summary>It is complete only as <see cref="WithImports"/> gives it.</summary>
    public bool HasImports { get; }

    public ConstantTable? Constants { get; }

    /// <summary>How it was read, and so how the files that it includes are.</summary>
    public ParseOptions Options { get; }

    /// <summary>Parses a prompt's own file, in the syntax that its front matter, its item or its extension names.</summary>
    public static Document OfPrompt(
        SourceFile file,
        string? itemSyntax,
        ParseOptions options,
        Reading reading,
        CancellationToken cancellation
    ) => file.Cached((itemSyntax, options, reading), () =>
        {
            var context = new ParseContext(file.Span(0, file.Text.Length), [], cancellation)
            {
                Options = options,
                IsSyntaxNamed = itemSyntax is not null,
                Reading = reading,
            };
            return ParsePrompt(context, itemSyntax);
        });

    /// <summary>Parses an agent script, for its own class or for a script that starts it.</summary>
    public static Document OfScript(SourceFile file, Reading reading, CancellationToken cancellation) =>
        file.Cached((FormatRegistry.Script, reading), () =>
        {
            var whole = new ParseContext(file.Span(0, file.Text.Length), [], cancellation) { Reading = reading };
            return new Document(FormatRegistry.Script, WithFrontMatter(whole, FormatRegistry.Script));
        });

    /// <summary>Parses a file for a prompt that includes it: in that prompt's syntax, less its front matter.</summary>
    public static Document OfInclude(
        SourceFile file,
        PromptFormat includer,
        ParseOptions options,
        Reading reading,
        CancellationToken cancellation
    ) => file.Cached((includer.IncludedAs, options, reading), () =>
        {
            var context = new ParseContext(file.Span(0, file.Text.Length), [], cancellation)
            {
                Options = options,
                IsIncluded = true,
                Reading = reading,
            };
            var (yaml, body) = SplitOffFrontMatter(context);
            if (yaml is { } found && includer.IncludedAs.ReadsIncludedFrontMatter)
            {
                body.FrontMatter = IncludedDefaults.ReadFrontMatter(found, body);
            }

            return new Document(includer.IncludedAs, body);
        });

    /// <summary>Parses the file again, with the constants of other files. The result depends on them, so it is not kept.</summary>
    public Document WithImports(Func<FileReference, ConstantTable?> import, CancellationToken cancellation) =>
        _unparsed is null ? this : new(Format, Copy(_unparsed) with { Import = import, Cancellation = cancellation });

    private static ParseContext Copy(ParseContext context) =>
        context with
        {
            Diagnostics = [.. context.Diagnostics],
            Corrections = [.. context.Corrections],
            Cancellation = default,
        };

    private static (Span? Yaml, ParseContext Body) SplitOffFrontMatter(ParseContext whole)
    {
        if (Syntax.FrontMatter.Find(whole) is not var (yaml, bodyStart))
        {
            StrayFrontMatter.Check(whole);
            return (null, whole);
        }

        var body = whole.Body with { Start = bodyStart };
        return (yaml, whole with { Body = body, Options = ShellSetting.Narrow(whole.Options, yaml, whole.Cancellation) });
    }

    // With no front matter, the file's own keys stand for it.
    private static ParseContext WithOwnShellSetting(ParseContext whole) =>
        whole with
        {
            Options = ShellSetting.Narrow(whole.Options, whole.Body, whole.Cancellation),
        };

    private static ParseContext WithFrontMatter(ParseContext whole, PromptFormat format)
    {
        var (found, context) = format.HasFrontMatterIn(whole.File.Path) ? SplitOffFrontMatter(whole) : (null, WithOwnShellSetting(whole));
        if (found is { } yaml)
        {
            var mended = PastedYaml.Mend(yaml, context);
            context.FrontMatter = format.ReadFrontMatter(mended, context.Diagnostics, context.Cancellation) ?? context.FrontMatter;
        }

        return context;
    }

    private static Document ParsePrompt(ParseContext whole, string? itemSyntax)
    {
        var candidates = FormatRegistry.Named(itemSyntax) is { } named ? [named] : FormatRegistry.ForPath(whole.File.Path);
        var format = candidates.Count > 0 ? candidates[0] : FormatRegistry.Text;
        var context = WithFrontMatter(whole, format);

        if (context.FrontMatter["syntax"] is not { } syntax)
        {
            return new(candidates.Skip(1).FirstOrDefault(other => other.Claims(context)) ?? format, context);
        }

        var chosen = FormatRegistry.Named((syntax as DataScalar)?.Text);
        if (chosen is null)
        {
            syntax.Span.Offer(WordKind.Value, FormatRegistry.All.Select(known => known.Name));
            context.Report(
                Rules.InvalidSetting,
                syntax.Span,
                $"'syntax' is {syntax.Describe()}, which is no syntax. {FormatRegistry.Advice((syntax as DataScalar)?.Text ?? "")}"
            );
        }

        return new(chosen ?? FormatRegistry.Text, context with { IsSyntaxNamed = true });
    }
}
