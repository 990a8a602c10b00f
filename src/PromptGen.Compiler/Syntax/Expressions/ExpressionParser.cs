namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>The one parser for values and conditions. This part moves through the tokens; a dialect's levels read the operators.</summary>
internal sealed partial class ExpressionParser
{
    private readonly Span _source;
    private readonly Dialect _dialect;
    private readonly List<Token> _tokens;
    private int _index;
    private int _depth;

    // After the first error every token reads as the end, so the parser unwinds without a second one.
    private Diagnostic? _error;

    private ExpressionParser(Span source, Dialect dialect)
    {
        _source = source.Trim();
        _dialect = dialect;
        _tokens = [.. Lexer.Read(_source, dialect.Lexicon).Take(4 * Limits.ExpressionTerms)];
        if (source.File.Notes is { } notes)
        {
            Note(notes);
        }
    }

    public Dialect Dialect => _dialect;

    public Token Current => Peek(0);

    public Span Previous => _tokens[Math.Max(_index - 1, 0)].Span;

    /// <summary>Parses all of <paramref name="source"/>. A fault gives one diagnostic and an <see cref="ErrorExpr"/>.</summary>
    public static Expr Parse(Span source, Dialect dialect, DiagnosticBag diagnostics) =>
        new ExpressionParser(source, dialect).ParseAll(diagnostics, parser => parser.ParseExpression());

    /// <summary>Parses expressions with commas between them, as a <see cref="ListExpr"/> or an <see cref="ErrorExpr"/>.</summary>
    public static Expr ParseList(Span source, Dialect dialect, DiagnosticBag diagnostics) =>
        new ExpressionParser(source, dialect).ParseAll(diagnostics, parser => new ListExpr(source, parser.ParseItems()));

    /// <summary>Stands for code that the caller has reported, with the names that it seems to use.</summary>
    public static ErrorExpr Unreadable(Span source, Dialect dialect) => new ExpressionParser(source, dialect).Mentions();

    public Expr ParseExpression() => ParseNested(level: 0);

    /// <summary>Parses the operators of a level and all tighter ones. Past the last level, that is an operand.</summary>
    public Expr ParseLevel(int level) => level < _dialect.Levels.Count ? _dialect.Levels[level].Parse(this, level) : ParsePath();

    /// <summary>As <see cref="ParseLevel"/>, for a recursion, which must count towards the limit on nesting.</summary>
    public Expr ParseNested(int level)
    {
        var isTooDeep = _depth > Limits.Nesting;
        _depth++;
        var result = isTooDeep ? FailAsTooDeep() : ParseLevel(level);
        _depth--;
        return result;
    }

    public Token Peek(int ahead)
    {
        var last = _tokens.Count - 1;
        return _tokens[_error is null ? Math.Min(_index + ahead, last) : last];
    }

    public Token Next()
    {
        var token = Current;
        if (token.Kind != TokenKind.End)
        {
            _index++;
        }

        return token;
    }

    public bool Accept(string text)
    {
        if (!Current.Is(text))
        {
            return false;
        }

        _index++;
        return true;
    }

    /// <summary>Takes all of these tokens, or none.</summary>
    public bool AcceptAll(IReadOnlyList<string> texts)
    {
        for (var i = 0; i < texts.Count; i++)
        {
            if (!Peek(i).Is(texts[i]))
            {
                return false;
            }
        }

        _index += texts.Count;
        return true;
    }

    public void Expect(string text)
    {
        if (!Accept(text))
        {
            FailAsUnexpected($"'{text}'");
        }
    }

    private Expr ParseAll(DiagnosticBag diagnostics, Func<ExpressionParser, Expr> parse)
    {
        var isCutShort = _tokens[^1].Kind != TokenKind.End;
        if (isCutShort)
        {
            _tokens.Add(new(TokenKind.End, _source, ""));
        }

        var result = parse(this);
        if (isCutShort && _error?.Rule != Rules.Limit)
        {
            var limit = Limits.ExpressionTerms.Grouped();
            _error = new(
                Rules.Limit,
                _source.Location,
                $"This expression passes the limit of {limit} terms. Compute it in C# and pass the result in."
            );
        }

        if (Current.Kind != TokenKind.End)
        {
            FailAsUnexpected("the end of the expression");
        }

        if (_error is null)
        {
            return result;
        }

        diagnostics.Add(_error);
        return Mentions();
    }
}
