using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

/// <summary>Reads <c>case</c> and <c>when</c> as a condition, whose first branch holds the gap between them and is never taken.</summary>
internal sealed class ErbCases(BlockBuilder blocks, ErbCode ruby)
{
    // Null where the case has no subject, so that each 'when' holds conditions.
    private readonly Dictionary<Block, Expr?> _subjects = [];
    private readonly HashSet<Block> _awaitingWhen = [];

    public bool IsInCase => blocks.Innermost is { } block && _subjects.ContainsKey(block);

    public void Open(ErbTag tag, Span code)
    {
        var subject = code.Trim().Text.Length == 0 ? null : ruby.Dialect.AsValue(ruby.ParseExpression(code));
        if (subject is not null && AssignNode.Holding(subject) is { } held)
        {
            blocks.Add(held);
            subject = held.Name;
        }

        var block = new Block(tag.Span, BlockKind.Condition, ErbCode.End, subject as ErrorExpr ?? (Expr)new LiteralExpr(tag.Span, false));
        _subjects[block] = subject;
        _awaitingWhen.Add(block);
        blocks.Open(block);
    }

    public void ReadWhen(ErbTag tag, Span code)
    {
        if (blocks.Innermost is not { } block || !_subjects.TryGetValue(block, out var subject))
        {
            // As the branch of a loop, it is misplaced in every block that can be open here.
            var cure = $"Put it between '<% case value %>' and '{ErbCode.End}'.";
            blocks.Divide(tag.Span, BlockKind.LoopOrElse, ErbCode.End, ExpressionParser.Unreadable(code, ruby.Dialect), cure);
            return;
        }

        if (_awaitingWhen.Remove(block))
        {
            CheckGap(block);
        }

        blocks.Divide(tag.Span, BlockKind.Condition, ErbCode.End, ReadCondition(tag, code, subject), cure: "");
    }

    /// <summary>Reports a case that comes to its <c>else</c> or its <c>end</c> with no <c>when</c>.</summary>
    public void RequireWhen()
    {
        if (blocks.Innermost is { } block && _awaitingWhen.Remove(block))
        {
            ruby.Diagnostics.Add(Rules.Stray, block.Opener, $"{block.Opener.Quoted()} has no branch. Add '<% when value %>' after it.");
        }
    }

    private void CheckGap(Block block)
    {
        if (block.Body.Find(node => node is not TextNode text || !string.IsNullOrWhiteSpace(text.Text)) is { } stray)
        {
            ruby.Diagnostics.Add(
                Rules.Stray,
                stray.Span.Trim(),
                "This stands between 'case' and its first 'when', where nothing is rendered. Move it above the 'case', or into a branch."
            );
        }
    }

    private Expr ReadCondition(ErbTag tag, Span code, Expr? subject)
    {
        var parsed = ExpressionParser.ParseList(code, ruby.Dialect, ruby.Diagnostics);
        if (parsed is not ListExpr { Items: var values })
        {
            return parsed;
        }

        if (values.Count == 0)
        {
            ruby.Diagnostics.Add(Rules.InvalidExpression, tag.Span, "This 'when' has no value. Add one, or write '<% else %>'.");
            return new ErrorExpr(tag.Span, []);
        }

        List<Expr> tests = [.. values.Select(value => subject is null ? value : Match(subject, value))];
        return tests is [var only] ? only : new CallExpr(code, Functions.Or, tests);
    }

    private Expr Match(Expr subject, Expr value)
    {
        // Ruby would test for a class, and this would pass for a parameter.
        if (value is NameExpr { Name: "String" or "Integer" or "Float" or "Numeric" or "Array" or "Hash" or "Symbol" or "NilClass" })
        {
            ruby.Refuse(value.Span, "A value has one type here, so compare it with values, as in \"when 'a', 'b'\".");
            return new ErrorExpr(value.Span, []);
        }

        return new CallExpr(value.Span, Functions.Equal, [subject, ruby.Dialect.AsValue(value)]);
    }
}
