namespace PromptGen.Compiler.Syntax.Expressions;

internal sealed partial class ExpressionParser
{
    /// <summary>Parses expressions with commas between them, up to a closing bracket.</summary>
    public List<Expr> ParseItems()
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

    private Expr ParsePath()
    {
        var start = Current.Span;
        var path = ParsePrimary();
        for (var steps = 0; steps <= Limits.Nesting; steps++)
        {
            if (IsAtMember())
            {
                var isOptional = Next().Is("?.");
                path = ParseMember(start, path, Next());
                path = isOptional && path is MemberExpr member ? member with { IsOptional = true } : path;
            }
            else if (Accept("["))
            {
                path = ParseKey(start, path);
            }
            else
            {
                return path;
            }
        }

        return FailAsTooDeep();
    }

    private bool IsAtMember()
    {
        var name = Peek(1);
        return name.Kind == TokenKind.Word && _dialect.IsMemberMark(Current, isTight: Previous.End + 1 == name.Span.Start);
    }

    private Expr ParseKey(Span start, Expr owner)
    {
        var isSymbol = _dialect.SymbolMark is { } mark && Peek(1).Kind == TokenKind.Word && Accept(mark);
        var key = Next();
        var name = isSymbol ? key.AsName() : key.AsQuotedName();
        if (name is not { Name.Length: > 0 } || !Accept("]"))
        {
            return Refuse(start.To(Current.Is("]") ? Current.Span : Previous));
        }

        return new MemberExpr(start.To(Previous), owner, name);
    }

    private Expr ParseMember(Span start, Expr owner, Token member)
    {
        _dialect.Methods.TryGetValue(member.Text, out var method);
        if (method is not null)
        {
            return ParseMethod(start, owner, member, method);
        }

        if (Current.Is("("))
        {
            return Refuse(start.To(EndOfCall()));
        }

        var span = start.To(member.Span);

        return _dialect.IsCodeMember(member.Text) ? Refuse(span) : new MemberExpr(span, owner, member.AsName());
    }

    private Expr ParseMethod(Span start, Expr owner, Token name, MethodSpelling method)
    {
        var hasNoArgument = AcceptAll(["(", ")"]) || !(Current.Is("(") || (method.TakesArgument && IsAtOperand()));
        if (!hasNoArgument && !method.TakesArgument)
        {
            return Refuse(start.To(EndOfCall()));
        }

        IReadOnlyList<Expr> operands = hasNoArgument ? [owner] : [owner, ParseMethodArgument()];
        var span = start.To(Previous);
        return method.Build(span, operands)
            ?? Fail(Rules.InvalidExpression, span, $"{name.Text.Quoted()} needs a value after it. Add one.");
    }

    private bool IsAtOperand() =>
        Current.Kind switch
        {
            TokenKind.Word => !OperatorWords.Contains(Current.Text) && !_dialect.IsKeyword(Current.Text),
            TokenKind.Literal => Current.Text.At(0) != '-',
            _ => Current.Kind is TokenKind.Variable or TokenKind.Interpolated or TokenKind.Malformed,
        };

    // In parentheses, what follows the argument belongs to the call. Without them, it belongs to the argument.
    private Expr ParseMethodArgument() => Current.Is("(") ? ParsePrimary() : ParseNested(level: _dialect.Levels.Count);

    private Expr ParsePrimary()
    {
        var token = Current;
        switch (token.Kind)
        {
            case TokenKind.Literal:
                return _dialect.ReadLiteral(Next());
            case TokenKind.Malformed when token.Text.Length == 0:
                return Fail(Rules.InvalidExpression, token.Span, "This string is never closed. Add its closing quote.");
            case TokenKind.Malformed:
                return Fail(Rules.InvalidExpression, token.Span, "This number is too large. Use a smaller one, or put it in quotes.");
            case TokenKind.Interpolated:
                return Refuse(token.Span);
            case TokenKind.Variable:
                Next();
                return Current.Is("(") ? Refuse(token.Span.To(EndOfCall())) : token.AsName();
            case TokenKind.Word when !OperatorWords.Contains(token.Text):
                return ParseWord(Next());
        }

        if (Accept("("))
        {
            return ParseParentheses(token.Span);
        }

        return Accept("[") ? ParseBrackets(token.Span) : FailAsUnexpected("a name or a value");
    }

    private Expr ParseParentheses(Span open)
    {
        var items = ParseItems();
        var isTuple = _dialect.HasTuples && (items.Count != 1 || _tokens[_index - 1].Is(","));
        Expect(")");
        var span = open.To(Previous);
        if (isTuple)
        {
            return new ListExpr(span, items);
        }

        return items is [var inner]
            ? inner
            : Fail(Rules.InvalidExpression, span, "Parentheses hold one expression. For a list, write [a, b].");
    }

    private Expr ParseWord(Token word)
    {
        if (_dialect.Constants.TryGetValue(word.Text, out var value))
        {
            return new LiteralExpr(word.Span, value);
        }

        if (Current.Is("("))
        {
            return ParseCall(word);
        }

        if (_dialect.StartsCode(word.Text, Current))
        {
            return Refuse(word.Span.To(_source));
        }

        var isCall = _dialect.HasCallsWithoutParentheses && IsAtOperand() && !_dialect.IsKeyword(word.Text);
        return isCall ? UserCall(word, ParseItems()) : word.AsName();
    }

    private Expr ParseCall(Token name)
    {
        var span = name.Span.To(EndOfCall());
        if (
            !_dialect.Calls.TryGetValue(name.Text, out var spelling) && !(_dialect.HasUserCalls && !_dialect.StartsCode(name.Text, Current))
        )
        {
            return Refuse(span);
        }

        Expect("(");
        var arguments = ParseItems();
        Expect(")");
        if (spelling is null)
        {
            return UserCall(name, arguments);
        }

        return spelling.Build(span, arguments)
            ?? Fail(Rules.InvalidExpression, span, $"{name.Text.Quoted()} does not take these arguments. Give it {spelling.Arguments}.");
    }

    private UserCallExpr UserCall(Token name, List<Expr> arguments) =>
        new(name.Span.To(Previous), name.AsName(), arguments.ConvertAll(_dialect.AsValue), _dialect.Calls.Keys);

    private Expr ParseBrackets(Span open)
    {
        if (_dialect.KeyMark is { } mark && Peek(1).Is(mark))
        {
            return ParseMap(open, mark);
        }

        var items = ParseItems();
        Expect("]");
        return new ListExpr(open.To(Previous), items);
    }

    private Expr ParseMap(Span open, string keyMark)
    {
        var entries = new List<Argument>();
        do
        {
            if (Current.AsQuotedName() is not { } key)
            {
                return FailAsUnexpected("a name in quotes");
            }

            Next();
            Expect(keyMark);
            entries.Add(new(key, ParseExpression()));
        } while (Accept(",") && !Current.Is("]"));

        Expect("]");
        return new MapExpr(open.To(Previous), entries);
    }

    private Span EndOfCall()
    {
        var open = 0;
        for (var index = _index; index < _tokens.Count - 1; index++)
        {
            var token = _tokens[index];
            open += token.Is("(") ? 1 : 0;
            open -= token.Is(")") ? 1 : 0;
            if (open == 0)
            {
                return token.Span;
            }
        }

        return _tokens[^1].Span;
    }
}
