namespace PromptGen.Compiler.Syntax.Expressions;

internal sealed partial class ExpressionParser
{
    // Ruby calls these with no parentheses, so they would otherwise pass for members.
    private static readonly HashSet<string> RubyMethods =
    [
        "capitalize", "chomp", "compact", "downcase", "each", "each_with_index", "flatten", "inspect", "join", "lstrip", "map",
        "reverse", "rstrip", "sample", "shuffle", "sort", "split", "strftime", "strip", "times", "titleize", "to_a", "to_f",
        "to_h", "to_i", "to_json", "to_s", "to_sym", "to_yaml", "uniq", "upcase",
    ];

    private static readonly HashSet<string> RubyKeywords = ["begin", "do", "end", "include", "puts", "require", "rescue", "then", "unless"];

    // A method that asks a question, or a constant such as Time or ENV.
    private static bool IsRubyCode(string word, Token next) => word[^1] == '?' || (char.IsUpper(word[0]) && next.Text is "." or "[" or "::");

    private Expr ParsePath()
    {
        var start = Current.Span;
        var path = ParsePrimary();
        for (var steps = 0; ; steps++)
        {
            if (steps > Limits.Nesting)
            {
                return TooDeep();
            }

            if (IsMemberAccess())
            {
                Next();
                path = ParseMember(start, path, Next());
            }
            else if (Accept("["))
            {
                var isSymbol = _dialect == Dialect.Ruby && Peek(1).Kind == TokenKind.Word && Accept(":");
                var key = Next();
                path = (isSymbol ? key.Text : key.Kind == TokenKind.Literal ? key.Value : null) is string { Length: > 0 } name && Accept("]")
                    ? new MemberExpr(start.To(Previous), path, name)
                    : Refuse(start.To(Current.Is("]") ? Current.Span : Previous));
            }
            else
            {
                return path;
            }
        }
    }

    // In PHP a dot with a space beside it joins strings.
    private bool IsMemberAccess() => Peek(1).Kind == TokenKind.Word && _dialect switch
    {
        Dialect.Php => Current.Is("->") || Current.Is("?->") || (Current.Is(".") && Previous.End + 1 == Peek(1).Span.Start),
        Dialect.Ruby => Current.Is(".") || Current.Is("&."),
        _ => Current.Is("."),
    };

    private Expr ParseMember(Span start, Expr owner, Token member)
    {
        var span = start.To(member.Span);
        if (_dialect == Dialect.Ruby && member.Text == "include?")
        {
            var item = Nested(Current.Is("(") ? ParsePrimary : ParsePath);
            return new InExpr(start.To(Previous), item, owner);
        }

        return (_dialect, member.Text) switch
        {
            _ when Current.Is("(") => Refuse(start.To(EndOfCall())),
            (Dialect.Ruby, "empty?") => new NotExpr(span, owner),
            (Dialect.Ruby, "any?") => new NotExpr(span, new NotExpr(span, owner)),
            (Dialect.Ruby, "nil?") => new NotExpr(span, new IsSetExpr(span, owner)),
            (Dialect.Ruby, "size" or "length") => new CountExpr(span, owner),
            (Dialect.Ruby, var name) when name[^1] == '?' || RubyMethods.Contains(name) => Refuse(span),
            _ => new MemberExpr(span, owner, member.Text),
        };
    }

    private Expr ParsePrimary()
    {
        var token = Current;
        switch (token.Kind)
        {
            case TokenKind.Literal:
                return new LiteralExpr(Next().Span, token.Value);
            case TokenKind.Malformed:
                return Fail(Rules.InvalidExpression, token.Span, token.Text.Length == 0
                    ? "This string is never closed. Add its closing quote."
                    : "This number is too large. Use a smaller one, or put it in quotes.");
            case TokenKind.Interpolated:
                return Refuse(token.Span);
            case TokenKind.Variable:
                Next();
                return Current.Is("(") ? Refuse(token.Span.To(EndOfCall())) : new NameExpr(token.Span, token.Text);
            case TokenKind.Word when !Operators.Contains(token.Text):
                return ParseWord(Next());
        }

        if (Accept("("))
        {
            var items = ParseItems();
            var isTuple = _dialect == Dialect.Python && (items.Count != 1 || _tokens[_index - 1].Is(","));
            Expect(")");
            return isTuple ? new ListExpr(token.Span.To(Previous), items)
                : items is [var inner] ? inner
                : Fail(Rules.InvalidExpression, token.Span.To(Previous), "Parentheses hold one expression. For a list, write [a, b].");
        }

        return Accept("[") ? ParseBrackets(token.Span) : Unexpected("a name or a value");
    }

    private Expr ParseWord(Token word)
    {
        if (IsConstant(word.Text, out var value))
        {
            return new LiteralExpr(word.Span, value);
        }

        if (Current.Is("("))
        {
            return ParseCall(word);
        }

        return _dialect == Dialect.Ruby && IsRubyCode(word.Text, Current) ? Refuse(word.Span.To(_source)) : new NameExpr(word.Span, word.Text);
    }

    private bool IsConstant(string word, out object? value)
    {
        word = _dialect == Dialect.Php ? word.ToLowerInvariant() : word;
        value = word switch { "true" or "True" => true, "false" or "False" => false, _ => null };
        return value is not null || (_dialect, word) is (Dialect.Python, "None") or (Dialect.Php, "null") or (Dialect.Ruby, "nil");
    }

    private Expr ParseCall(Token name)
    {
        var span = name.Span.To(EndOfCall());
        if ((_dialect, name.Text) is not ((Dialect.Python, "range") or (Dialect.Php, "empty" or "isset" or "is_null" or "count" or "in_array" or "array")))
        {
            return Refuse(span);
        }

        Expect("(");
        var arguments = ParseItems();
        Expect(")");
        var (zero, one) = (new LiteralExpr(span, 0L), new LiteralExpr(span, 1L));
        return (name.Text, arguments) switch
        {
            ("range", [var stop]) => new RangeExpr(span, zero, stop, one),
            ("range", [var start, var stop]) => new RangeExpr(span, start, stop, one),
            ("range", [var start, var stop, var step]) => new RangeExpr(span, start, stop, step),
            ("array", _) => new ListExpr(span, arguments),
            ("empty", [var operand]) => new NotExpr(span, operand),
            ("isset", [var operand]) => new IsSetExpr(span, operand),
            ("isset", [_, ..]) => new LogicalExpr(span, IsAnd: true, [.. arguments.Select(a => new IsSetExpr(span, a))]),
            ("is_null", [var operand]) => new NotExpr(span, new IsSetExpr(span, operand)),
            ("count", [var operand]) => new CountExpr(span, operand),
            ("in_array", [_, _] or [_, _, LiteralExpr { Value: bool }]) => new InExpr(span, arguments[0], arguments[1]),
            _ => Fail(Rules.InvalidExpression, span, $"{name.Text.Quoted()} does not take these arguments. Give it " + name.Text switch
            {
                "range" => "a stop; a start and a stop; or a start, a stop and a step.",
                "in_array" => "a value and a list.",
                _ => "one value.",
            }),
        };
    }

    private Expr ParseBrackets(Span open)
    {
        if (_dialect != Dialect.Php || !Peek(1).Is("=>"))
        {
            var items = ParseItems();
            Expect("]");
            return new ListExpr(open.To(Previous), items);
        }

        var entries = new List<Argument>();
        do
        {
            if (Current is not { Kind: TokenKind.Literal, Value: string key })
            {
                return Unexpected("a name in quotes");
            }

            Next();
            Expect("=>");
            entries.Add(new(key, ParseExpression()));
        }
        while (Accept(",") && !Current.Is("]"));
        Expect("]");
        return new MapExpr(open.To(Previous), entries);
    }

    private List<Expr> ParseItems()
    {
        var items = new List<Expr>();
        while (Current.Kind != TokenKind.End && !Current.Is(")") && !Current.Is("]"))
        {
            items.Add(ParseExpression());
            if (!Accept(","))
            {
                break;
            }
        }

        return items;
    }

    private Span EndOfCall()
    {
        var (index, open) = (_index, 0);
        for (; index < _tokens.Count - 1; index++)
        {
            open += _tokens[index].Is("(") ? 1 : _tokens[index].Is(")") ? -1 : 0;
            if (open == 0)
            {
                break;
            }
        }

        return _tokens[index].Span;
    }
}
