using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Erb;

internal enum ErbTagKind
{
    Statement,
    Print,
    Comment,

    /// <summary><c>&lt;%%</c>, which prints <c>&lt;%</c>.</summary>
    Escape,
}

/// <param name="Kind">What its opener says.</param>
/// <param name="Span">The whole tag. One that is never closed runs to the end of its line, or to the next tag.</param>
/// <param name="Opener">Its <c>&lt;%</c> with any mark after it.</param>
/// <param name="Code">What stands between its delimiters.</param>
/// <param name="IsClosed">It has its <c>%&gt;</c>.</param>
internal readonly record struct ErbTag(ErbTagKind Kind, Span Span, Span Opener, Span Code, bool IsClosed)
{
    /// <summary>
    /// What goes from the output with it: the line of a tag that prints nothing, or what <c>&lt;%-</c> and <c>-%&gt;</c> trim.
    /// </summary>
    public Span Claim(ParseContext context)
    {
        if (Kind == ErbTagKind.Escape)
        {
            return Span with { Start = Span.End - 1 };
        }

        if (Kind != ErbTagKind.Print && context.ClaimLine(Span) is { } line)
        {
            return line;
        }

        var text = Span.File.Text;
        var start = text[Opener.End - 1] == '-' ? TagLine.StartBefore(Span.File, Span.Start) : null;
        var end = text.HasAt(Span.End - 3, "-%>\n") ? Span.End + 1 : Span.End;
        return Span.File.Span(start ?? Span.Start, end);
    }

    public static IEnumerable<ErbTag> ReadAll(Span body, CancellationToken cancellation)
    {
        var finder = new Finder(body);
        var at = finder.Next("<%", body.Start);
        while (at >= 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var tag = At(at, body, finder);
            yield return tag;
            at = finder.Next("<%", tag.Span.End);
        }
    }

    /// <summary>The tag whose <c>&lt;%</c> is at <paramref name="at"/>.</summary>
    public static ErbTag At(int at, Span body, Finder finder)
    {
        var file = body.File;
        var text = file.Text;
        var mark = text.At(at + 2);
        var kind = mark switch
        {
            '%' => ErbTagKind.Escape,
            '=' => ErbTagKind.Print,
            '#' => ErbTagKind.Comment,
            _ => ErbTagKind.Statement,
        };
        var opener = file.Span(at, at + (mark is '%' or '=' or '#' or '-' ? 3 : 2));
        if (kind == ErbTagKind.Escape)
        {
            return new(kind, opener, opener, opener, IsClosed: true);
        }

        var close = finder.Next("%>", opener.End);
        var next = finder.Next("<%", opener.End);
        if (close >= 0 && (next < 0 || close < next || kind == ErbTagKind.Comment))
        {
            var codeEnd = close > opener.End && text[close - 1] == '-' ? close - 1 : close;
            return new(kind, file.Span(at, close + 2), opener, file.Span(opener.End, codeEnd).Trim(), IsClosed: true);
        }

        var end = new[] { next, finder.Next("\n", opener.End), body.End }.Where(offset => offset >= 0).Min();
        return new(kind, file.Span(at, end), opener, file.Span(opener.End, end).Trim(), IsClosed: false);
    }
}
