using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Turns each tag into nodes, and refuses the Ruby in it that is no value, variable, branch, loop or file.</summary>
internal sealed class ErbTagReader(ParseContext context, BlockBuilder blocks, Ruby dialect)
{
    private readonly ErbCode _ruby = new(dialect, context.Diagnostics);

    public bool HasReadEnd => Statements.HasReadEnd;

    private ErbStatements Statements => field ??= new(blocks, _ruby);

    private ErbLoops Loops => field ??= new(blocks, _ruby);

    public void Read(ErbTag tag)
    {
        tag.Span.MarkAs(tag.Kind == ErbTagKind.Comment ? MarkKind.Comment : MarkKind.Tag);
        _ruby.Diagnostics = tag.IsClosed ? context.Diagnostics : [];
        if (!tag.IsClosed)
        {
            context.Report(
                Rules.Unclosed,
                tag.Opener,
                $"This {tag.Opener.Quoted()} is never closed. End the tag with '%>'. {ErbCode.Escape}"
            );
        }

        if (context.AllowsShell && tag.Kind is ErbTagKind.Print or ErbTagKind.Statement)
        {
            ShellInStrings.Check(_ruby.Tokens(tag.Code), context);
        }

        if (tag.Kind == ErbTagKind.Print)
        {
            ReadPrintTag(tag);
        }
        else if (tag.Kind == ErbTagKind.Statement)
        {
            ErbTokens.Statements([.. _ruby.Tokens(tag.Code)]).ForEach(statement => Read(tag, statement));
            FormatterMarks.CheckRow(tag.Span, context);
            FormatterMarks.CheckEscapes(tag.Span, context);
        }
    }

    private static bool HasAnd(Expr expr) =>
        expr switch
        {
            CallExpr call => call.Function == Functions.And,
            FallbackExpr fallback => fallback.Choices.Any(HasAnd),
            _ => false,
        };

    private void ReadPrintTag(ErbTag tag)
    {
        if (ErbTokens.WithoutLastSemicolon([.. _ruby.Tokens(tag.Code)]) is [_, ..] tokens)
        {
            Read(tag, tokens);
            return;
        }

        _ruby.Diagnostics.Add(
            Rules.InvalidExpression,
            tag.Span,
            $"This tag prints nothing. Name a value, as in '<%= name %>'. {ErbCode.Escape}"
        );
    }

    private void Read(ErbTag tag, Token[] tokens)
    {
        var code = ErbTokens.SpanOf(tokens);
        if (ErbTokens.FindOpenBlock(tokens) is { } start)
        {
            Loops.Read(tag, code, tokens, start);
        }
        else if (ErbTokens.FindTrailingCondition(tokens) is { } index)
        {
            var condition = _ruby.ParseCondition(tokens[index], code with { Start = tokens[index].Span.End });
            blocks.Open(new(tag.Span, BlockKind.Condition, ErbCode.End, condition));
            ReadSimple(tag, [.. tokens.Take(index)]);
            blocks.Close(tag.Span, ErbCode.End, cure: "");
        }
        else
        {
            ReadSimple(tag, tokens);
        }
    }

    private void ReadSimple(ErbTag tag, Token[] tokens)
    {
        var code = ErbTokens.SpanOf(tokens);
        tokens[0].Span.Offer(WordKind.Directive, tag.Kind == ErbTagKind.Print ? ErbFiles.Verbs : ErbStatements.Words);

        // Alone, 'case' and 'when' can be the names of parameters.
        var isStatement =
            ErbStatements.IsBranchWord(tokens[0]) && (tokens[0].Text is not ("case" or "when") || ErbTokens.HasOperand(tokens));
        if (tag.Kind != ErbTagKind.Print || isStatement)
        {
            Statements.Read(tag, code, tokens);
        }
        else if (ErbFiles.IsCall(tokens))
        {
            blocks.Add(ErbFiles.Read(tag, tokens, _ruby));
        }
        else
        {
            ReadPrint(tag, code);
        }
    }

    private void ReadPrint(ErbTag tag, Span code)
    {
        var value = dialect.AsValue(_ruby.ParseExpression(code));
        if (HasAnd(value))
        {
            _ruby.Diagnostics.Add(
                Rules.Code,
                code,
                $"{code.Quoted()} is a test, which cannot be printed. Write '<%= value if condition %>' or '<%= condition ? a : b %>'."
            );
        }

        // Printed one by one, the parts of a string need no string of their own.
        var parts = value is CallExpr call && call.Function == Functions.Concat ? call.Arguments : [value];
        blocks.Body.AddRange(parts.Select(part => new PrintNode(tag.Span, part)));
    }
}
