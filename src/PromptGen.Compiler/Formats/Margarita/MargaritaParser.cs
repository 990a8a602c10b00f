using System.Globalization;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Parses statements, one to a line. A statement's body is the lines that are indented further than it.</summary>
internal sealed class MargaritaParser(ParseContext context)
{
    private static readonly string[] Keywords =
    [
        "if",
        "elif",
        "else",
        "for",
        "break",
        "@state",
        "@messages",
        .. RoleNode.LineRoles.Select(role => "@" + role),
    ];

    private readonly string _text = context.File.Text;
    private readonly List<Line> _lines = [.. Lines.Of(context.File.Text, context.Body.Start)];
    private int _next;
    private int _depth;
    private int _loops;
    private bool _hasRoles;

    private MargaritaBlock Blocks => field ??= new(context, _lines);

    public List<Node> Parse()
    {
        var nodes = ParseStatements(parentIndent: -1);
        Blocks.Foreign.Finish(_hasRoles);
        return nodes;
    }

    /// <summary>The next line that is neither blank nor a comment, without taking it. Outside a block, any kind of space indents.</summary>
    private Line? Peek()
    {
        for (; _next < _lines.Count; _next++)
        {
            var line = _lines[_next] with { Content = _text.SkipBlanks(_lines[_next].Content, _lines[_next].End) };
            if (!line.IsBlank && !IsComment(line))
            {
                return line;
            }
        }

        return null;
    }

    private bool IsComment(Line line) => _text.HasAt(line.Content, "//");

    private Span Content(Line line) => context.File.Span(line.Content, line.End).Trim();

    // A word of ours that starts with '@' may have any letter case. Margarita's own have one.
    private string FirstWord(Line line)
    {
        var word = _text[line.Content.._text.SkipName(line.Content + (_text[line.Content] == '@' ? 1 : 0), line.End)];
        return word is ['@', .. var name] && RoleNode.LineRoles.Append("messages").Any(name.EqualsIgnoringCase)
            ? word.ToLowerInvariant()
            : word;
    }

    private Span After(string word, Line line) => (Content(line) with { Start = line.Content + word.Length }).Trim();

    private List<Node> ParseStatements(int parentIndent)
    {
        var nodes = new List<Node>();
        while (Peek() is { } line && line.Indent > parentIndent)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            _next++;
            if (_text.HasAt(line.Content, "<<"))
            {
                _next = Blocks.Read(line, _next, nodes);
            }
            else if ((_text.HasAt(line.Content, "[[") ? MargaritaInclude.Read(Content(line), context) : ParseStatement(line)) is { } node)
            {
                nodes.Add(node);
            }
        }

        return nodes;
    }

    private Node? ParseStatement(Line line)
    {
        var (span, word) = (Content(line), FirstWord(line));
        var rest = After(word, line);
        var isAlone = rest.Start == rest.End;
        switch (word)
        {
            case "if":
                return ParseIf(line, ParseCondition(word, line));
            case "for":
                return ParseFor(line);
            case "break" when isAlone && _loops > 0:
                return new JumpNode(span, IsBreak: true);
            case "@state":
                return ParseState(rest, span);
            case "@messages" when _text.At(rest.Start) == '(':
                return new SpliceNode(span, SpliceKind.Messages, ExpressionParser.Parse(rest, Python.Dialect, context.Diagnostics));
            case ['@', .. var role] when (isAlone || rest.Text == ":") && RoleNode.LineRoles.Contains(role):
                _hasRoles = true;
                return new RoleNode(span, role);
            case "break" when isAlone:
                context.Report(Rules.Stray, span, "'break' is not inside a loop. Indent it under a 'for', or remove it.");
                break;
            case "elif" or "else":
                context.Report(
                    Rules.Stray,
                    span,
                    $"This '{word}' follows no 'if' at the same indentation. Line it up with its 'if', before any 'else'."
                );
                break;
            case "while" or "@effect" or "@memory" or "import" or "from" when word != "from" || span.Text.Contains(" import "):
                context.Report(
                    Rules.AgentStatement,
                    span,
                    $"'{(word == "from" ? "import" : word)}' belongs to agent scripts (.mgx), and a prompt runs no code. Do this in C#, and pass the result in."
                );
                break;
            default:
                context.Report(
                    Rules.NoStatement,
                    span,
                    $"{span.Quoted()} is no statement. "
                        + (
                            Keywords.Contains(word) || word.Length < 2 || (word[0] != '@' && _text[span.End - 1] != ':')
                                ? "Put text between '<<' and '>>', and a comment after '//'."
                                : Spelling.Suggest(word, Keywords, "Put text between '<<' and '>>'.")
                        )
                );
                break;
        }

        // What is indented under a broken header, and an 'else' after it, must not be blamed too.
        return _text[span.End - 1] == ':' ? ParseIf(line, new ErrorExpr(span, []), isBroken: true) : null;
    }

    private IfNode ParseIf(Line header, Expr condition, bool isBroken = false)
    {
        // A misspelt 'for' may hold a 'break'.
        _loops += isBroken ? 1 : 0;
        List<Branch> branches = [new(condition, ParseBody(header, isBroken))];
        _loops -= isBroken ? 1 : 0;
        while (Peek() is { } line && line.Indent == header.Indent && BranchWord(line) is { } word)
        {
            _next++;
            if (word != "else")
            {
                branches.Add(new(ParseCondition(word, line), ParseBody(line)));
            }
            else if (After(word, line).Text == ":")
            {
                return new(Content(header), branches, ParseBody(line));
            }
            else
            {
                context.Report(Rules.NoStatement, Content(line), "'else' takes only a colon. Write 'else:', or 'elif condition:'.");
                branches.Add(new(new ErrorExpr(Content(line), []), ParseBody(line, isBroken: true)));
            }
        }

        return new(Content(header), branches, []);
    }

    // 'else', or any spelling of 'elif', as it is typed.
    private string? BranchWord(Line line)
    {
        var word = FirstWord(line);
        var rest = After(word, line);
        if (word == "else" && _text.HasAt(rest.Start, "if") && _text.SkipName(rest.Start, rest.End) == rest.Start + 2)
        {
            return _text[line.Content..(rest.Start + 2)];
        }

        return word is "else" or "elif" or "elsif" or "elseif" ? word : null;
    }

    private Expr ParseCondition(string word, Line line) => ExpressionParser.Parse(Header(word, line), Python.Dialect, context.Diagnostics);

    // What stands between the keyword and the colon.
    private Span Header(string word, Line line)
    {
        var rest = After(word, line);
        if (rest.End > rest.Start && _text[rest.End - 1] == ':')
        {
            return rest with { End = rest.End - 1 };
        }

        var colon = Lexer.Read(rest, Python.Dialect.Lexicon).First(token => token.Is(":") || token.Kind == TokenKind.End);
        if (colon.Is(":") || !HasError(rest))
        {
            context.Report(
                Rules.NoStatement,
                Content(line),
                $"A line that starts with '{word}' must end with ':'. Put its body on the next lines, indented."
            );
        }

        return rest with
        {
            End = colon.Span.Start,
        };

        // An expression's own error says more than the missing colon does.
        bool HasError(Span expression) => word != "for" && ExpressionParser.Parse(expression, Python.Dialect, []) is ErrorExpr;
    }

    private ForNode ParseFor(Line line)
    {
        var header = Header("for", line);
        var (key, item, keyword) = Lexer.Read(header, Python.Dialect.Lexicon).Take(4).ToList() switch
        {
            [{ Kind: TokenKind.Word } one, { Text: "in" } word, ..] => (null, one.AsName(), word),
            [{ Kind: TokenKind.Word } one, { Text: "," }, { Kind: TokenKind.Word } two, { Text: "in" } word] => (
                one.AsName(),
                two.AsName(),
                word
            ),
            _ => ((NameExpr?)null, (NameExpr?)null, (Token?)null),
        };
        if (keyword is null)
        {
            context.Report(
                Rules.NoStatement,
                Content(line),
                "This loop cannot be read. Write 'for item in items:' or 'for key, value in map:'."
            );
        }

        var source = keyword is { Span.End: var start }
            ? ExpressionParser.Parse(header with { Start = start }, Python.Dialect, context.Diagnostics)
            : new ErrorExpr(header, []);
        _loops++;
        var body = ParseBody(line, isBroken: keyword is null);
        _loops--;
        return new(Content(line), key, item, source, body);
    }

    private List<Node> ParseBody(Line header, bool isBroken = false)
    {
        var hasComment = _next < _lines.Count && IsComment(_lines[_next]) && _lines[_next].Indent > header.Indent;
        if (
            !isBroken
            && !hasComment
            && _text[Content(header).End - 1] == ':'
            && Peek() is { } next
            && next.Indent == header.Indent
            && BranchWord(next) is null
        )
        {
            context.Report(
                Rules.NothingIndented,
                Content(header),
                "Nothing is indented under this line, so it has no effect on what follows. Indent its body."
            );
        }

        if (_depth == Limits.Nesting)
        {
            context.Diagnostics.AddTooDeep(Content(header));
            _next = _lines.Count;
            return [];
        }

        _depth++;
        var body = ParseStatements(header.Indent);
        _depth--;
        return body;
    }

    private DeclareNode? ParseState(Span rest, Span statement)
    {
        if (Lexer.Read(rest, Python.Dialect.Lexicon).Take(2).ToList() is not [{ Kind: TokenKind.Word } name, { Text: "=" } equals])
        {
            context.Report(Rules.NoStatement, statement, "This default cannot be read. Write '@state name = \"value\"'.");
            return null;
        }

        var literal = ExpressionParser.Parse(rest with { Start = equals.Span.End }, Python.Dialect, context.Diagnostics);
        var value = ToData(literal);
        if (value is null && literal is not ErrorExpr)
        {
            context.Report(
                Rules.Code,
                literal.Span,
                $"{literal.Span.Quoted()} is not a literal. A default is a string, a number, True, False, None or a list of those."
            );
        }

        return new(
            new(name.Span, name.Text)
            {
                Default = value is { IsNull: false } ? value : null,
                IsRequired = false,
                OnlyIfUsed = true,
            }
        );
    }

    private static DataNode? ToData(Expr expr) =>
        expr switch
        {
            LiteralExpr { Value: var value } => new DataScalar(
                expr.Span,
                Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
                value is decimal real ? (double)real : value
            ),
            ListExpr list when list.Items.Select(ToData).OfType<DataNode>().ToList() is var items && items.Count == list.Items.Count =>
                new DataList(expr.Span, items),
            _ => null,
        };
}
