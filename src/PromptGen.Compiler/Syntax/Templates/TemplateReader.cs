using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Messages;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Reads the body of a <see cref="ParseContext"/> as Liquid or as Jinja.</summary>
internal sealed class TemplateReader
{
    private readonly ParseContext _context;
    private readonly TemplateLanguage _language;
    private readonly List<Tag> _tags;
    private readonly BlockBuilder _blocks;
    private readonly TemplateCode _code;
    private readonly TemplateStatements _statements;

    private TemplateReader(ParseContext context, TemplateLanguage language, List<Tag> tags)
    {
        var loops = new LoopScopes();
        _context = context;
        _language = language;
        _tags = tags;
        _blocks = new(context);
        _code = new(language, loops, tags, context.Diagnostics);
        _statements = new(language, _blocks, loops, _code, tags);
    }

    /// <summary>A template in which a role line is text.</summary>
    public static IReadOnlyList<Node> Read(ParseContext context, TemplateLanguage language) =>
        new TemplateReader(context, language, new TagScanner(context, language).Scan()).Parse();

    /// <summary>
    /// A template with role lines. Text before the first is a system message, and messages are trimmed.
    /// With no role line, it is read as by <see cref="Read"/>.
    /// </summary>
    public static IReadOnlyList<Node> ReadWithRoleLines(ParseContext context, TemplateLanguage language)
    {
        var reader = ForChat(context, language, hasImages: false);
        var nodes = reader.Parse();
        var hasRoles = reader._tags.Exists(tag => tag.Kind is TagKind.Role or TagKind.RoleValue);
        return hasRoles ? MessageTrimmer.Trim([new RoleNode(context.File.Top, "system"), .. nodes]) : nodes;
    }

    /// <summary>A template with role lines and images, not yet trimmed, and the names that it reads.</summary>
    public static (IReadOnlyList<Node> Nodes, IReadOnlyCollection<string> Names) ReadChat(ParseContext context, TemplateLanguage language)
    {
        var reader = ForChat(context, language, hasImages: true);
        return (reader.Parse(), reader._code.Names);
    }

    private static TemplateReader ForChat(ParseContext context, TemplateLanguage language, bool hasImages) =>
        new(context, language, new ChatMarks(context, new TagScanner(context, language).Scan()).Merge(hasImages));

    private List<Node> Parse()
    {
        Tag? previous = null;
        foreach (var tag in _tags)
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            AddText(previous, tag);
            _code.Diagnostics = tag.IsClosed ? _context.Diagnostics : [];
            tag.Note();
            Add(tag);
            previous = tag;
        }

        AddText(previous, null);
        return _blocks.Finish(isCutShort: previous is { IsClosed: false });
    }

    private void AddText(Tag? previous, Tag? next)
    {
        var whole = _context.File.Span(previous?.Span.End ?? _context.Body.Start, next?.Span.Start ?? _context.Body.End);
        var filled = whole.Trim();
        var trimsStart = previous is { TrimsAfter: true };
        var trimsEnd = next is { TrimsBefore: true };
        var isGone = filled.Start == filled.End && (trimsStart || trimsEnd);
        var text = _context.File.Span(trimsStart ? filled.Start : whole.Start, trimsEnd ? filled.End : whole.End);
        if (!isGone && text.Start < text.End)
        {
            _blocks.Add(new TextNode(text, text.Text));
        }
    }

    private void Add(Tag tag)
    {
        switch (tag.Kind)
        {
            case TagKind.Statement:
                _statements.Read(tag);
                break;
            case TagKind.Print:
                _blocks.Add(new PrintNode(tag.Span, ReadValue(tag)) { TitleCaseBooleans = _language.IsPython });
                break;
            case TagKind.Role:
                _blocks.Add(ReadRole(tag));
                break;
            case TagKind.RoleValue:
                _blocks.Add(new RoleValueNode(tag.Span, ReadValue(tag)));
                break;
            case TagKind.Image:
                _blocks.Add(new AttachNode(tag.Span, ReadValue(tag)));
                break;
        }
    }

    private Expr ReadValue(Tag tag)
    {
        if (tag.Code.Start < tag.Code.End)
        {
            return LiquidFilters.Bare(_code.Value(tag.Code));
        }

        _code.Diagnostics.Add(
            Rules.InvalidExpression,
            tag.Span,
            $"This tag prints nothing. Name a value, as in '{{{{ name }}}}'. {TemplateLanguage.Escape}"
        );
        return new ErrorExpr(tag.Span, []);
    }

    private RoleNode ReadRole(Tag tag)
    {
        var role = tag.Code.Text.ToLowerInvariant();
        if (!RoleNode.LineRoles.Contains(role))
        {
            var cure = $"Use {RoleNode.LineRoles.Listed("or")}. If it is a heading, add a word to its line.";
            _code.Refuse(tag.Code, $"The role {role.Quoted()} is not read, since its message needs a call to answer. {cure}");
        }

        return new(tag.Span, role);
    }
}
