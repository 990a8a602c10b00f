using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Tells Meld's directives from prose, and hands each to its reader.</summary>
internal sealed class MeldReader
{
    private readonly ParseContext _context;
    private readonly string _text;
    private readonly MeldDefinitions _definitions;
    private readonly MeldEmbeds _embeds;
    private readonly MeldImports _imports;
    private readonly MeldCommands _commands;

    public MeldReader(ParseContext context)
    {
        _context = context;
        _text = context.File.Text;
        Constants = new(context.Diagnostics);
        _definitions = new(context, Constants);
        _embeds = new(context, Constants);
        _imports = new(context, Constants);
        _commands = new(context, Constants);
    }

    public MeldConstants Constants { get; }

    /// <summary>Whether <c>[</c> follows <c>@embed</c>, or <c>name =</c> follows <c>@text</c> or <c>@path</c>.</summary>
    public static bool HasUsualForm(Span name, string word)
    {
        var text = name.File.Text;
        var start = text.SkipBlanks(name.End, text.Length);
        var end = text.SkipName(start, text.Length);
        return word == "embed"
            ? text.At(start) == '['
            : word is "text" or "path" && end > start && text.At(text.SkipBlanks(end, text.Length)) == '=';
    }

    /// <summary>The directive that <paramref name="name"/> starts, and its nodes. Null where the line is prose.</summary>
    public (Span Tag, IReadOnlyList<Node> Nodes)? Read(Span name, string word, Block? around)
    {
        var tag = (name with { End = Lines.At(_text, name.Start).End }).Trim();
        var rest = (tag with { Start = name.End }).Trim();
        var first = rest.Start < rest.End ? _text[rest.Start] : '\0';
        var constant = rest with { End = _text.SkipName(rest.Start, rest.End) };
        var equals = _context.SkipSpacesBefore('=', constant);
        var isDefinition = constant.End > constant.Start && _text.At(equals) == '=';
        var isWholeWord = first is '\0' or '[' || rest.Start > name.End;
        switch (word)
        {
            case "embed" when first is '[' or '{' or '$' or '"' or '\'' or '(':
                return (tag, AsList(_embeds.Read(tag, rest)));
            case "text" or "path" or "data" when isDefinition:
                CheckPlace(tag, around);
                return Define(word, tag, new(constant, constant.Text), (rest with { Start = equals + 1 }).Trim());
            case "import" when first == '[':
                CheckPlace(tag, around);
                return (tag, AsList(_imports.Read(tag, rest)));
            case "run" when isWholeWord:
                return _commands.ReadRun(tag);
            case "data" when isWholeWord:
                var form = "Write '@data name = { key: \"value\" }' or '@data name = [1, 2]'.";
                _context.Report(Rules.InvalidDirective, tag, $"This @data cannot be read. {form} {Directives.Escape(word)}");
                return (tag, []);
            case "define" when isWholeWord:
                var cure = "Put the shared text in a file, and use @include with arguments.";
                _context.Report(Rules.UnsupportedMeld, tag, $"Meld's '@define' is not supported. {cure} {Directives.Escape(word)}");
                return (tag, isDefinition ? [RefusedCode.Define(constant, constant.Text)] : []);
            default:
                return null;
        }
    }

    private static IReadOnlyList<Node> AsList(Node? node) => node is null ? [] : [node];

    private (Span Tag, IReadOnlyList<Node> Nodes) Define(string word, Span tag, NameExpr name, Span value)
    {
        if (word == "path")
        {
            _definitions.ReadPath(tag, name, value);
            return (tag, []);
        }

        if (_text.HasAt(value.Start, MeldCommands.Word))
        {
            return _commands.ReadDefinition(tag, name, value);
        }

        if (word == "text")
        {
            return (tag, [_definitions.ReadText(tag, name, value)]);
        }

        var (lines, node) = _definitions.ReadData(tag, name, value);
        return (lines, [node]);
    }

    private void CheckPlace(Span tag, Block? around)
    {
        if (around is not null)
        {
            _context.Report(
                Rules.Stray,
                tag,
                $"A constant has one value whatever the prompt is given, so it cannot stand inside {around.Opener.Quoted()}. "
                    + "Move it above that block."
            );
        }
    }
}
