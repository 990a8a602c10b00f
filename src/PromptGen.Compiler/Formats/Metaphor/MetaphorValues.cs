using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Metaphor;

/// <summary>Reads <c>{{ path }}</c> values and <c>$name</c> arguments.</summary>
internal static class MetaphorValues
{
    /// <summary>Splits the rest of a line into text and values. The first node is text, and so is the last, with the line break.</summary>
    public static IEnumerable<Node> Split(Span line, ParseContext context)
    {
        var text = line.File.Text;
        var start = line.Start;
        var open = text.Find("{{", start, line.End);
        while (open >= 0)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (ReadValue(line with { Start = open }, context) is { } value)
            {
                yield return new TextNode(line.File.Span(start, open), text[start..open]);
                yield return value;
                start = value.Span.End;
            }

            open = text.Find("{{", Math.Max(start, open + 1), line.End);
        }

        yield return new TextNode(line with { Start = start }, text[start..line.End] + "\n");
    }

    /// <summary>The parameter that <c>$1</c> or <c>$files</c> stands for, or null where the operand is a path.</summary>
    public static NameExpr? ReadArgument(Span operand) =>
        operand.Text switch
        {
            ['$', _, ..] and var text when text.Skip(1).All(c => c is >= '0' and <= '9') => new(operand, "arg" + text[1..]),
            ['$', .. var name] when Names.IsIdentifier(name) => new(operand, name),
            _ => null,
        };

    private static PrintNode? ReadValue(Span rest, ParseContext context)
    {
        var text = rest.File.Text;
        if (DottedPath.Read(rest with { Start = text.SkipBlanks(rest.Start + 2, rest.End) }) is not var (path, members))
        {
            return null;
        }

        var close = text.SkipBlanks(path.Span.End, rest.End);
        var tag = rest with { End = close + 2 };
        if (!text.HasAt(close, "}}") || (tag.Text.Any(Scanning.IsPastedSpace) && !context.TryCorrect(tag, Correction.RetypeSpaces)))
        {
            return null;
        }

        if (members > Limits.Nesting)
        {
            context.Report(
                Rules.Limit,
                path.Span,
                $"This path has more members than the limit of {Limits.Nesting}. Pass the value in directly."
            );
            path = new ErrorExpr(path.Span, []);
        }

        tag.MarkAs(MarkKind.Tag);
        return new(tag, path);
    }
}
