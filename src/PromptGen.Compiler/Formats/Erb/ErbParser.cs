using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Turns ERB's tags into nodes, and refuses the Ruby in them that is no value, condition, loop or include.</summary>
internal sealed class ErbParser(ParseContext context)
{
    private readonly BlockBuilder _blocks = new(context);
    private readonly ErbCode _ruby = new(context.Diagnostics);

    private ErbStatements Statements => field ??= new(_blocks, _ruby);

    private ErbLoops Loops => field ??= new(_blocks, _ruby);

    public List<Node> Parse()
    {
        var cursor = new TextCursor(context.Body, _blocks);
        foreach (var tag in ErbTag.ReadAll(context.Body, context.Cancellation))
        {
            cursor.Cut(tag.Kind == ErbTagKind.Escape ? tag.Span with { Start = tag.Span.End - 1 } : tag.Claim(context));
            _ruby.Diagnostics = tag.IsClosed ? context.Diagnostics : [];
            if (!tag.IsClosed)
            {
                context.Report(
                    Rules.Unclosed,
                    tag.Opener,
                    $"This {tag.Opener.Quoted()} is never closed. End the tag with '%>'. {ErbCode.Escape}"
                );
            }

            if (tag.Kind is ErbTagKind.Print or ErbTagKind.Statement)
            {
                Token[] tokens = [.. ErbCode.Tokens(tag.Code)];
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
            $"Write '<% if condition %>' and '{ErbCode.End}'.",
            "An ERB prompt has roles only as a folder with system.md and user.md."
        );
        foreign.ReadAll(context.Body, _ => true);
        foreign.Finish(hasOwnRoles: false);
        return _blocks.Finish();
    }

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
                _ruby.Diagnostics.Add(
                    Rules.InvalidExpression,
                    tag.Span,
                    $"This tag prints nothing. Name a value, as in '<%= name %>'. {ErbCode.Escape}"
                );
            }

            return;
        }

        var code = tokens[0].Span.To(tokens[^1].Span);
        var start = Array.FindLastIndex(tokens, IsBlockStart);
        var opensBlock = start > 0 && !tokens.Skip(start).Any(token => token.Is("end") || token.Is("}"));
        if (opensBlock)
        {
            Loops.Read(tag, code, tokens, start);
        }
        else if (tag.Kind == ErbTagKind.Print && tokens[0].Text is not ("if" or "unless" or "elsif" or "else" or "end"))
        {
            _blocks.Add(ErbCode.CallsInclude(code) ? ReadInclude(tag, code with { Start = tokens[0].Span.End }) : ReadPrint(tag, code));
        }
        else
        {
            Statements.Read(tag, code, tokens);
        }
    }

    private PrintNode ReadPrint(ErbTag tag, Span code)
    {
        var value = Ruby.Dialect.AsValue(_ruby.ParseExpression(code));
        if (HasAnd(value))
        {
            _ruby.Diagnostics.Add(
                Rules.Code,
                code,
                $"{code.Quoted()} is code, and a prompt runs none. "
                    + $"Put the value between '<% if ... %>' and '{ErbCode.End}', or compute it in C# and pass it in."
            );
        }

        return new(tag.Span, value);
    }

    private Node ReadInclude(ErbTag tag, Span argument)
    {
        var arguments = ExpressionParser.ParseList(argument, Ruby.Dialect, []);
        if (arguments is ListExpr { Items: [LiteralExpr { Value: string { Length: > 0 } path } name] })
        {
            var span = context.File.Span(name.Span.Start + 1, name.Span.End - 1);
            IReadOnlyList<string> spellings = Paths.Extension(path).Length > 0 ? [path] : [path + ".md", path];
            return new IncludeNode(tag.Span, new(span, spellings));
        }

        _ruby.Diagnostics.Add(
            Rules.Code,
            argument.Trim(),
            $"{argument.Trim().Quoted()} is not one fixed path, and an include is read when the project builds. "
                + "Write <%= include 'file.md' %>, and choose between files with 'if'."
        );
        return RefusedCode.Keep(ExpressionParser.Unreadable(argument, Ruby.Dialect));
    }
}
