using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Parses statements, one to a line. A statement's body is the lines that are indented further than it.</summary>
internal sealed class MargaritaParser(ParseContext context, bool isScript)
{
    private readonly string _text = context.File.Text;
    private readonly StatementLines _lines = new(context);
    private int _depth;
    private int _loops;
    private bool _hasRoles;

    private Python Dialect => isScript ? Python.OfScripts : Python.Dialect;

    private MargaritaBlock Blocks => field ??= new(context, _lines.All);

    public List<Node> Parse()
    {
        var nodes = ParseStatements(parentIndent: -1);
        Blocks.Foreign.Finish(_hasRoles);
        return nodes;
    }

    private List<Node> ParseStatements(int parentIndent)
    {
        var nodes = new List<Node>();
        while (_lines.SkipToStatement() is { } line && line.Indent > parentIndent)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            _lines.Next++;
            if (_text.HasAt(line.Content, "<<"))
            {
                _lines.Next = Blocks.Read(line, _lines.Next, nodes);
                continue;
            }

            var node = _text.HasAt(line.Content, "[[")
                ? MargaritaInclude.Read(_lines.Content(line), context, isScript)
                : ParseStatement(line);
            if (node is not null)
            {
                nodes.Add(node);
            }
        }

        return nodes;
    }

    private Node? ParseStatement(Line line)
    {
        var span = _lines.Content(line);
        var word = _lines.FirstWord(line);
        var rest = _lines.After(word, line);
        var isAlone = rest.Start == rest.End;
        StatementFaults.Offer(span, word, isScript);
        switch (word)
        {
            case "if":
                return ParseIf(line, ParseCondition(word, line));
            case "for":
                return ParseFor(line);
            case "break" when isAlone && _loops > 0:
                return new JumpNode(span, IsBreak: true);
            case "while" when isScript:
                return ParseWhile(line);
            case "@await" when isScript && span.Text == AwaitAll.Word:
                return AwaitAll.From(span, ParseBody(line), context);
            case var _ when isScript && ScriptStatements.TryRead(span, word, rest, context, out var node):
                return node;
            case "@state":
                return MargaritaState.Read(rest, span, context);
            case "@messages" when _text.At(rest.Start) == '(':
                return new SpliceNode(span, SpliceKind.Messages, ExpressionParser.Parse(rest, Dialect, context.Diagnostics));
            case ['@', .. var role] when (isAlone || rest.Text == ":") && RoleNode.LineRoles.Contains(role):
                _hasRoles = true;
                return new RoleNode(span, role);
        }

        StatementFaults.Report(span, word, isAlone, context, isScript);

        // What is indented under a broken header, and an 'else' after it, must not be blamed too.
        return _text[span.End - 1] == ':' ? ParseIf(line, new ErrorExpr(span, []), isBroken: true) : null;
    }

    private IfNode ParseIf(Line header, Expr condition, bool isBroken = false)
    {
        // A misspelt 'for' may hold a 'break'.
        _loops += isBroken ? 1 : 0;
        List<Branch> branches = [new(condition, ParseBody(header, isBroken))];
        _loops -= isBroken ? 1 : 0;
        while (_lines.SkipToStatement() is { } line && line.Indent == header.Indent && _lines.BranchWord(line) is { } word)
        {
            _lines.Next++;
            if (word != "else")
            {
                branches.Add(new(ParseCondition(word, line), ParseBody(line)));
            }
            else if (_lines.After(word, line).Text == ":")
            {
                return new(_lines.Content(header), branches, ParseBody(line));
            }
            else
            {
                context.Report(Rules.NoStatement, _lines.Content(line), "'else' takes only a colon. Write 'else:', or 'elif condition:'.");
                branches.Add(new(new ErrorExpr(_lines.Content(line), []), ParseBody(line, isBroken: true)));
            }
        }

        return new(_lines.Content(header), branches, []);
    }

    private WhileNode ParseWhile(Line line)
    {
        var condition = ParseCondition("while", line);
        _loops++;
        var body = ParseBody(line);
        _loops--;
        return new(_lines.Content(line), condition, body);
    }

    private Expr ParseCondition(string word, Line line) => ExpressionParser.Parse(ReadHeader(word, line), Dialect, context.Diagnostics);

    // What stands between the keyword and the colon.
    private Span ReadHeader(string word, Line line)
    {
        var rest = _lines.After(word, line);
        if (rest.End > rest.Start && _text[rest.End - 1] == ':')
        {
            return rest with { End = rest.End - 1 };
        }

        var colon = Lexer.Read(rest, Dialect.Lexicon).First(token => token.Is(":") || token.Kind == TokenKind.End);
        if (colon.Is(":") || !HasError(rest))
        {
            context.Report(
                Rules.NoStatement,
                _lines.Content(line),
                $"A line that starts with '{word}' must end with ':'. Put its body on the next lines, indented."
            );
        }

        return rest with
        {
            End = colon.Span.Start,
        };

        // An expression's own error says more than the missing colon does.
        bool HasError(Span expression) => word != "for" && ExpressionParser.Parse(expression, Dialect, []) is ErrorExpr;
    }

    private ForNode ParseFor(Line line)
    {
        var header = ReadHeader("for", line);
        var tokens = Lexer.Read(header, Dialect.Lexicon).Take(4).ToList();
        var (key, item, keyword) = tokens switch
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
                _lines.Content(line),
                "This loop cannot be read. Write 'for item in items:' or 'for key, value in map:'."
            );
        }

        var source = keyword is { Span.End: var start }
            ? ExpressionParser.Parse(header with { Start = start }, Dialect, context.Diagnostics)
            : new ErrorExpr(header, []);
        _loops++;
        var body = ParseBody(line, isBroken: keyword is null);
        _loops--;
        return new(_lines.Content(line), key, item, source, body);
    }

    private List<Node> ParseBody(Line header, bool isBroken = false)
    {
        var expectsBody = !isBroken && !_lines.IsAtCommentUnder(header) && _text[_lines.Content(header).End - 1] == ':';
        var next = expectsBody ? _lines.SkipToStatement() : null;
        if (next is { } line && line.Indent == header.Indent && _lines.BranchWord(line) is null)
        {
            context.Report(
                Rules.NothingIndented,
                _lines.Content(header),
                "Nothing is indented under this line, so it has no effect on what follows. Indent its body."
            );
        }

        if (_depth == Limits.Nesting)
        {
            context.Diagnostics.AddTooDeep(_lines.Content(header));
            _lines.Next = _lines.All.Count;
            return [];
        }

        _depth++;
        var body = ParseStatements(header.Indent);
        _depth--;
        return body;
    }
}
