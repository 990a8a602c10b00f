using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Turns ERB's tags into nodes, and refuses the Ruby in them that is no value, condition, loop or include.</summary>
internal sealed class ErbParser(ParseContext context)
{
    private const string End = "<% end %>";
    private const string Escape = "To keep it as text, start it with '<%%'.";

    private readonly BlockBuilder _blocks = new(context);

    // What is wrong inside a tag that is never closed is no fault of its own.
    private DiagnosticBag _diagnostics = context.Diagnostics;

    public static bool CallsInclude(Span code) =>
        Lexer.Read(code, Ruby.Dialect.Lexicon).Take(2).ToList() is [{ Kind: TokenKind.Word, Text: "include" }, var next]
        && (next.Is("(") || next.Kind is TokenKind.Word or TokenKind.Literal or TokenKind.Interpolated or TokenKind.Malformed);

    public List<Node> Parse()
    {
        var cursor = new TextCursor(context.Body, _blocks);
        foreach (var tag in ErbTag.ReadAll(context.Body, context.Cancellation))
        {
            cursor.Cut(tag.Kind == ErbTagKind.Escape ? tag.Span with { Start = tag.Span.End - 1 } : tag.Claim(context));
            _diagnostics = tag.IsClosed ? context.Diagnostics : [];
            if (!tag.IsClosed)
            {
                context.Report(Rules.Unclosed, tag.Opener, $"This {tag.Opener.Quoted()} is never closed. End the tag with '%>'. {Escape}");
            }

            if (tag.Kind is ErbTagKind.Print or ErbTagKind.Statement)
            {
                Token[] tokens = [.. Tokens(tag.Code)];
                Read(tag, tokens is [_, .., { Text: ";" }] ? [.. tokens.Take(tokens.Length - 1)] : tokens);
            }

            if (tag.Kind == ErbTagKind.Statement)
            {
                FormatterMarks.CheckRow(tag.Span, context);
                FormatterMarks.CheckEscapes(tag.Span, context);
            }
        }

        cursor.Finish();
        var foreign = new ForeignSyntax(
            context,
            $"Write '<% if condition %>' and '{End}'.",
            "An ERB prompt has roles only as a folder with system.md and user.md."
        );
        foreign.ReadAll(context.Body, _ => true);
        foreign.Finish(hasOwnRoles: false);
        return _blocks.Finish();
    }

    private static IEnumerable<Token> Tokens(Span code)
    {
        var text = code.File.Text;
        for (var rest = code.Trim(); rest.Start < rest.End; )
        {
            var token = Lexer.ReadOne(rest, Ruby.Dialect.Lexicon);
            if (!token.Is("#"))
            {
                yield return token;
            }

            // A comment runs to the end of its line.
            var end = !token.Is("#") ? token.Span.End : text.Find("\n", rest.Start, rest.End);
            rest = (rest with { Start = end < 0 ? rest.End : end }).Trim();
        }
    }

    // Where Ruby wants a value, 'a || b' is the first of them that is there.
    private static Expr AsValue(Expr expr) =>
        expr is CallExpr either && either.Function == Functions.Or
            ? new FallbackExpr(expr.Span, [.. either.Arguments.Select(AsValue)]) { PassesOverFalse = true }
            : expr;

    private static bool HasAnd(Expr expr) =>
        expr switch
        {
            CallExpr call => call.Function == Functions.And,
            FallbackExpr fallback => fallback.Choices.Any(HasAnd),
            _ => false,
        };

    private static bool IsBlockStart(Token token) => token.Is("do") || token.Is("{");

    private void Read(ErbTag tag, Token[] tokens)
    {
        if (tokens.Length == 0)
        {
            if (tag.Kind == ErbTagKind.Print)
            {
                _diagnostics.Add(
                    Rules.InvalidExpression,
                    tag.Span,
                    $"This tag prints nothing. Name a value, as in '<%= name %>'. {Escape}"
                );
            }

            return;
        }

        var code = tokens[0].Span.To(tokens[^1].Span);
        var start = Array.FindLastIndex(tokens, IsBlockStart);
        if (start > 0 && !tokens.Skip(start).Any(token => token.Is("end") || token.Is("}")))
        {
            ReadLoop(tag, code, tokens, start);
        }
        else if (tag.Kind == ErbTagKind.Print && tokens[0].Text is not ("if" or "unless" or "elsif" or "else" or "end"))
        {
            _blocks.Add(CallsInclude(code) ? ReadInclude(tag, code with { Start = tokens[0].Span.End }) : ReadPrint(tag, code));
        }
        else
        {
            ReadStatement(tag, code, tokens);
        }
    }

    private PrintNode ReadPrint(ErbTag tag, Span code)
    {
        var value = AsValue(ParseExpression(code));
        if (HasAnd(value))
        {
            _diagnostics.Add(
                Rules.Code,
                code,
                $"{code.Quoted()} is code, and a prompt runs none. Put the value between '<% if ... %>' and '{End}', or compute it in C# and pass it in."
            );
        }

        return new(tag.Span, value);
    }

    private Node ReadInclude(ErbTag tag, Span argument)
    {
        if (
            ExpressionParser.ParseList(argument, Ruby.Dialect, []) is ListExpr
            {
                Items: [LiteralExpr { Value: string { Length: > 0 } path } name]
            }
        )
        {
            var span = context.File.Span(name.Span.Start + 1, name.Span.End - 1);
            return new IncludeNode(tag.Span, new(span, Paths.Extension(path).Length > 0 ? [path] : [path + ".md", path]));
        }

        _diagnostics.Add(
            Rules.Code,
            argument.Trim(),
            $"{argument.Trim().Quoted()} is not one fixed path, and an include is read when the project builds. Write <%= include 'file.md' %>, and choose between files with 'if'."
        );
        return RefusedCode.Keep(ExpressionParser.Unreadable(argument, Ruby.Dialect));
    }

    private void ReadStatement(ErbTag tag, Span code, Token[] tokens)
    {
        const string BranchCure = $"Put it between '<% if ... %>' and '{End}'.";
        var word = tokens[0].Kind is TokenKind.Word or TokenKind.Symbol ? tokens[0].Text : "";
        var rest = context.File.Span(tokens[0].Span.End, tokens is [_, _, .., { Text: "then" } then] ? then.Span.Start : code.End);
        var isAlone = tokens.Length == 1 || !tag.IsClosed;
        if (tag.Kind == ErbTagKind.Print)
        {
            _diagnostics.Add(Rules.InvalidExpression, tag.Opener, $"'{word}' has no value to print. Start this tag with '<%'.");
            _diagnostics = [];
        }

        switch (word)
        {
            case "if" or "unless" when !tokens[^1].Is("end"):
                var condition = ParseExpression(rest);
                _blocks.Open(new(tag.Span, BlockKind.Condition, End, word == "if" ? condition : CallExpr.Not(rest, condition)));
                break;
            case "else" when tokens is [_, { Text: "if" } second, _, ..]:
                _blocks.Divide(tag.Span, BlockKind.Condition, End, ParseExpression(rest with { Start = second.Span.End }), BranchCure);
                break;
            case "elsif" or "elseif" or "elif":
                _blocks.Divide(tag.Span, BlockKind.Condition, End, ParseExpression(rest), BranchCure);
                break;
            case "else" when isAlone:
                _blocks.Divide(tag.Span, BlockKind.Condition, End, null, BranchCure);
                break;
            case "else":
                _diagnostics.Add(
                    Rules.InvalidExpression,
                    code,
                    $"{code.Quoted()} is no branch. Write '<% elsif condition %>' or '<% else %>'."
                );
                break;
            case "end" or "}":
                _blocks.Close(tag.Span, End, "Remove it, or open a block above it.");
                if (!isAlone)
                {
                    Refuse(code, "Give each statement a tag of its own.");
                }

                break;
            case "when" or "rescue" or "ensure" or "break" or "next" when _blocks.Innermost?.Kind == BlockKind.Refused:
                break;
            case "case" or "while" or "until" or "for" or "begin" or "def" when !tokens[^1].Is("end"):
                Refuse(
                    code,
                    word == "case"
                        ? "Write the cases with 'if' and 'elsif'."
                        : "Compute a list in C#, pass it in, and loop with 'items.each do |item|'."
                );
                _blocks.Open(
                    new(
                        tag.Span,
                        BlockKind.Refused,
                        End,
                        ExpressionParser.Unreadable(word == "for" ? code with { End = code.Start } : rest, Ruby.Dialect)
                    )
                    {
                        Names = (null, tokens is [{ Text: "for" }, var item, ..] ? item.AsName() : null, null),
                    }
                );
                break;
            default:
                var isValue =
                    CallsInclude(code)
                    || (word is not ("break" or "next") && ExpressionParser.Parse(code, Ruby.Dialect, []) is NameExpr or MemberExpr);
                Refuse(code, isValue ? "To print it, start the tag with '<%='." : $"Compute the value in C# and pass it in. {Escape}");
                _blocks.Body.AddRange(RefusedCode.Salvage(code, Ruby.Dialect));
                break;
        }
    }

    private void ReadLoop(ErbTag tag, Span code, Token[] tokens, int start)
    {
        var variables = tokens.Skip(start + 1).ToArray();
        var (key, item, isPlain) = variables switch
        {
            [] => (null, null, true),
            [{ Text: "|" }, { Kind: TokenKind.Word } one, { Text: "|" }] => (null, one.AsName(), true),
            [{ Text: "|" }, { Kind: TokenKind.Word } one, { Text: "," }, { Kind: TokenKind.Word } two, { Text: "|" }] => (
                one.AsName(),
                two.AsName(),
                true
            ),
            _ => ((NameExpr?)null, (NameExpr?)null, false),
        };
        var hasReceiver = start >= 3 && (tokens[start - 2].Is(".") || tokens[start - 2].Is("&."));
        var receiver = code with { End = hasReceiver ? tokens[start - 2].Span.Start : code.Start };
        if (
            hasReceiver
            && isPlain
            && tag.Kind == ErbTagKind.Statement
            && (tokens[start - 1].Is("each") || (tokens[start - 1].Is("times") && key is null))
        )
        {
            var source = AsValue(ParseExpression(receiver));
            source = tokens[start - 1].Is("each") || source is ErrorExpr ? source : CallExpr.Range(code, null, source);
            _blocks.Open(new(tag.Span, BlockKind.Loop, End, source) { Names = (key, item, null) });
            return;
        }

        Refuse(
            code,
            "Loop with '<% items.each do |item| %>' or '<% count.times do |i| %>', and compute anything else in C# and pass it in."
        );
        _blocks.Open(new(tag.Span, BlockKind.Refused, End, ExpressionParser.Unreadable(receiver, Ruby.Dialect)));
        _blocks.Body.AddRange(
            variables.Where(token => token.Kind == TokenKind.Word).Select(token => RefusedCode.Define(token.Span, token.Text))
        );
    }

    private Expr ParseExpression(Span code) => ExpressionParser.Parse(code, Ruby.Dialect, _diagnostics);

    private void Refuse(Span code, string cure) =>
        _diagnostics.Add(Rules.Code, code, $"{code.Quoted()} is Ruby code, and a prompt runs none. {cure}");
}
