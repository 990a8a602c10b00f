using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Templates;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>A template as one format reads it. Its faults wait here, since <c>config.json</c> may yet name another format.</summary>
internal sealed record TemplateNode(Span Span, string Format, IReadOnlyList<Node> Body, IReadOnlyList<Diagnostic> Faults) : Node(Span)
{
    public bool IsSyntaxNamed { get; init; }

    public override IEnumerable<IReadOnlyList<Node>> Bodies => [Body];

    public override Node MapBodies(Func<IReadOnlyList<Node>, IReadOnlyList<Node>> map) => this with { Body = map(Body) };
}

/// <summary>Reads a template in the format that <c>template_format</c> names.</summary>
internal static class KernelTemplates
{
    public const string Own = "semantic-kernel";

    private static readonly Dictionary<string, TemplateLanguage> Others = new()
    {
        ["liquid"] = TemplateLanguage.Liquid,
        ["jinja2"] = TemplateLanguage.Jinja,
    };

    public static string NameOf(DataScalar? format) => format?.Text.ToLowerInvariant() ?? Own;

    /// <summary>A format that is not read gives no nodes here, and its diagnostic in <see cref="InFormat"/>.</summary>
    public static TemplateNode Read(string format, ParseContext context)
    {
        var own = context with { Diagnostics = [], Corrections = [], Reading = Reading.AsTyped };
        var nodes = format switch
        {
            Own => MessageTags.Read(BlockScanner.Scan(own), own),
            _ when Others.TryGetValue(format, out var language) => ReadWithStatements(own, language),
            _ => [],
        };
        return new(context.Body, format, nodes, [.. own.Diagnostics]) { IsSyntaxNamed = context.IsSyntaxNamed };
    }

    /// <summary>The template in the format that its settings turn out to name.</summary>
    public static TemplateNode InFormat(DataScalar? format, TemplateNode parsed)
    {
        var name = NameOf(format);
        if (format is not null && name != Own && !Others.ContainsKey(name))
        {
            return new(parsed.Span, name, [], [Unread(format, parsed.IsSyntaxNamed)]);
        }

        return name == parsed.Format ? parsed : Read(name, new(parsed.Span, [], default) { IsSyntaxNamed = parsed.IsSyntaxNamed });
    }

    private static IReadOnlyList<Node> ReadWithStatements(ParseContext context, TemplateLanguage language) =>
        MessageTags.First(context.Body) is null
            ? TemplateReader.ReadWithRoleLines(context, language)
            : MessageTags.ReadAmongStatements(TemplateReader.Read(context, language), context);

    private static Diagnostic Unread(DataScalar format, bool isSyntaxNamed)
    {
        var described = $"the template format {format.Text.Quoted()}";
        var cure = $"Rewrite the template in {Others.Keys.Prepend(Own).Listed("or")}, or exclude the file from PromptFile.";
        return isSyntaxNamed
            ? new(Rules.UnknownTemplateFormat, format.Span.Location, $"PromptGen does not read {described}. {cure}")
            : UnreadFormats.Warning(format.Span.Location, described);
    }
}
