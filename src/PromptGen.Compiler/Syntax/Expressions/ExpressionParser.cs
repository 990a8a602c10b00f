namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>The one parser for values and conditions. This part reads operators; the other reads their operands.</summary>
internal sealed partial class ExpressionParser
{
    private static readonly string[] Operators = ["and", "or", "not", "in", "is", "as", "if", "else"];

    private readonly Span _source;
    private readonly Dialect _dialect;
    private readonly List<Token> _tokens;
    private int _index;
    private int _depth;

    // After the first error every token reads as the end, so the parser unwinds without a second one.
    private Diagnostic? _error;

    private ExpressionParser(Span source, Dialect dialect)
    {
        (_source, _dialect) = (source.Trim(), dialect);
        _tokens = [.. Lexer.Read(_source, dialect).Take(4 * Limits.ExpressionTerms)];
    }

    private Token Current => Peek(0);

    private Span Previous => _tokens[Math.Max(_index - 1, 0)].Span;

    /// <summary>Parses all of <paramref name="source"/>. A fault gives one diagnostic and an <see cref="ErrorExpr"/>.</summary>
    public static Expr Parse(Span source, Dialect dialect, DiagnosticBag diagnostics) =>
        new ExpressionParser(source, dialect).ParseAll(diagnostics, parser => parser.ParseExpression());

    /// <summary>Parses expressions with commas between them, as a <see cref="ListExpr"/> or an <see cref="ErrorExpr"/>.</summary>
    public static Expr ParseList(Span source, Dialect dialect, DiagnosticBag diagnostics) =>
        new ExpressionParser(source, dialect).ParseAll(diagnostics, parser => new ListExpr(source, parser.ParseItems()));

    /// <summary>Stands for code that the caller has reported, with the names that it seems to use.</summary>
    public static ErrorExpr Unreadable(Span source, Dialect dialect) => new ExpressionParser(source, dialect).Mentions();

    private Expr ParseAll(DiagnosticBag diagnostics, Func<ExpressionParser, Expr> parse)
    {
        var isCutShort = _tokens[^1].Kind != TokenKind.End;
        _tokens.AddRange(isCutShort ? [new(TokenKind.End, _source, "")] : []);
        var result = parse(this);
        if (isCutShort && _error?.Rule != Rules.Limit)
        {
            _error = new(Rules.Limit, _source.Location, $"This expression passes the limit of {Limits.ExpressionTerms.Grouped()} terms. Compute it in C# and pass the result in.");
        }

        if (Current.Kind != TokenKind.End)
        {
            Unexpected("the end of the expression");
        }

        if (_error is null)
        {
            return result;
        }

        diagnostics.Add(_error);
        return Mentions();
    }

    // Beside a $variable, PHP's bare words are its own keywords and constants.
    private ErrorExpr Mentions()
    {
        var hasVariable = _tokens.Exists(token => token.Kind == TokenKind.Variable);
        return new(_source, [.. _tokens.Where((t, i) => hasVariable ? t.Kind == TokenKind.Variable : LooksLikeName(i)).Select(t => new NameExpr(t.Span, t.Text))]);
    }

    private bool LooksLikeName(int index)
    {
        var (word, before, after) = (_tokens[index].Text, _tokens.ElementAtOrDefault(index - 1), _tokens.ElementAtOrDefault(index + 1));
        return _tokens[index].Kind == TokenKind.Word && !Operators.Contains(word) && !IsConstant(word, out _)
            && before.Text is not ("." or "->" or "?->" or "&." or "::") && after.Text is not ("(" or "::")
            && !(_dialect == Dialect.Ruby && (RubyKeywords.Contains(word) || IsRubyCode(word, after)));
    }

    private Expr ParseExpression() => Nested(() => _dialect == Dialect.Ruby
        ? ParseRubyWords()
        : ParseChain("or", isAnd: false, () => ParseChain("and", isAnd: true, ParseNot)));

    // Ruby gives 'and' and 'or' one precedence.
    private Expr ParseRubyWords()
    {
        var left = ParseNot();
        for (var links = 0; Current.Is("and") || Current.Is("or"); links++)
        {
            var isAnd = Next().Is("and");
            var right = links < Limits.Nesting ? ParseNot() : TooDeep();
            left = new LogicalExpr(left.Span.To(Previous), isAnd, [left, right]);
        }

        return left;
    }

    private Expr ParseNot()
    {
        var start = Current.Span;
        return Accept("not") && Nested(ParseNot) is var operand ? new NotExpr(start.To(Previous), operand) : ParseFallback();
    }

    private Expr ParseFallback()
    {
        if (_dialect == Dialect.Python)
        {
            return ParseComparison();
        }

        var choices = ParseSeparated("??", () => ParseChain("||", isAnd: false, () => ParseChain("&&", isAnd: true, ParseComparison)));
        return choices is [var only] ? only : new FallbackExpr(choices[0].Span.To(Previous), choices);
    }

    private Expr ParseChain(string word, bool isAnd, Func<Expr> parseOperand) =>
        ParseSeparated(word, parseOperand) is var operands && operands is [var only]
            ? only
            : new LogicalExpr(operands[0].Span.To(Previous), isAnd, operands);

    private List<Expr> ParseSeparated(string separator, Func<Expr> parseOperand)
    {
        List<Expr> operands = [parseOperand()];
        while (Accept(separator))
        {
            operands.Add(parseOperand());
        }

        return operands;
    }

    // Python reads 'a < b < c' as 'a < b and b < c'.
    private Expr ParseComparison()
    {
        var (left, links) = (ParseUnary(), new List<Expr>());
        while ((links.Count == 0 || _dialect == Dialect.Python) && AcceptRelation() is { } relate)
        {
            var right = ParseUnary();
            links.Add(relate(left.Span.To(Previous), left, right));
            left = right;
        }

        return links switch
        {
            [] => left,
            [var only] => only,
            _ => new LogicalExpr(links[0].Span.To(Previous), IsAnd: true, links),
        };
    }

    private Func<Span, Expr, Expr, Expr>? AcceptRelation()
    {
        var negated = Current.Is("not") && Peek(1).Is("in") && Accept("not");
        if (Accept("in"))
        {
            return (span, item, all) => negated ? new NotExpr(span, new InExpr(span, item, all)) : new InExpr(span, item, all);
        }

        if (_dialect == Dialect.Python && Accept("is"))
        {
            var identity = Accept("not") ? Comparison.NotEqual : Comparison.Equal;
            return (span, left, right) => new CompareExpr(span, identity, left, right);
        }

        Comparison? comparison = Current.Kind != TokenKind.Symbol ? null : Current.Text switch
        {
            "==" => Comparison.Equal,
            "!=" => Comparison.NotEqual,
            "===" when _dialect == Dialect.Php => Comparison.Equal,
            "!==" or "<>" when _dialect == Dialect.Php => Comparison.NotEqual,
            "<" => Comparison.Less,
            "<=" => Comparison.LessOrEqual,
            ">" => Comparison.Greater,
            ">=" => Comparison.GreaterOrEqual,
            _ => null,
        };
        if (comparison is not { } found)
        {
            return null;
        }

        Next();
        return (span, left, right) => new CompareExpr(span, found, left, right);
    }

    private Expr ParseUnary()
    {
        var start = Current.Span;
        return _dialect != Dialect.Python && Accept("!") && Nested(ParseUnary) is var operand
            ? new NotExpr(start.To(Previous), operand)
            : ParsePath();
    }

    private Expr Nested(Func<Expr> parse)
    {
        var result = _depth++ > Limits.Nesting ? TooDeep() : parse();
        _depth--;
        return result;
    }

    private ErrorExpr TooDeep() =>
        Fail(Rules.Limit, Previous, $"This expression nests deeper than the limit of {Limits.Nesting}. Compute it in C# and pass the result in.");

    private Token Peek(int ahead) => _tokens[_error is null ? Math.Min(_index + ahead, _tokens.Count - 1) : _tokens.Count - 1];

    private Token Next()
    {
        var token = Current;
        _index += token.Kind == TokenKind.End ? 0 : 1;
        return token;
    }

    private bool Accept(string text) => Current.Is(text) && Next().Is(text);

    private void Expect(string text)
    {
        if (!Accept(text))
        {
            Unexpected($"'{text}'");
        }
    }

    private ErrorExpr Unexpected(string expected) => Current switch
    {
        { Kind: TokenKind.End } => Fail(Rules.InvalidExpression, _source, $"This expression ends where {expected} is expected. Complete it."),
        { Kind: TokenKind.Symbol, Text: "=" } when _tokens.ElementAtOrDefault(_index + 1).Is("~") => Refuse(_source),
        { Kind: TokenKind.Symbol, Text: "=" } => Fail(Rules.InvalidExpression, Current.Span, "A prompt cannot assign a value. To compare, write '=='."),
        { Kind: TokenKind.Symbol, Text: "&&" or "||" or "!" } when _dialect == Dialect.Python =>
            Fail(Rules.InvalidExpression, Current.Span, $"{Current.Span.Quoted()} is not an operator in this syntax. Write 'and', 'or' or 'not'."),
        { Kind: TokenKind.Symbol, Text: "+" or "-" or "*" or "/" or "%" or "." or "?" or "|" or "&" or "::" or "`" or ";" or "{" } or { Kind: TokenKind.Word, Text: "if" } =>
            Refuse(_source),
        _ when _dialect != Dialect.Python && IsForeignCode() => Refuse(_source),
        _ => Fail(Rules.InvalidExpression, Current.Span, $"{Current.Span.Quoted()} stands where {expected} is expected. Remove it, or correct the expression."),
    };

    // The rest of PHP's and Ruby's operators and keywords. In '$n -1' the minus was read as part of the number.
    private bool IsForeignCode() => Current switch
    {
        { Kind: TokenKind.Symbol } => Current.Text is "->" or "?->" or "{" or "^" or "~" or "<" or ">" or "@" or "$" or "\\" or "===",
        { Kind: TokenKind.Word } => Current.Text is "xor" or "instanceof" or "unless" or "do" or "rescue" || _tokens[0].Is("new"),
        _ => Current.Value is long or decimal && Current.Text[0] == '-',
    };

    private ErrorExpr Refuse(Span code) =>
        Fail(Rules.Code, code, $"{code.Quoted()} is code, and a prompt runs none. Compute the value in C# and pass it in.");

    private ErrorExpr Fail(Rule rule, Span span, string message)
    {
        _error ??= new(rule, span.Location, message);
        return new(span, []);
    }
}
