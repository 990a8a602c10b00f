using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads <c>&lt;&lt; text &gt;&gt;</c> blocks.</summary>
internal sealed class MargaritaBlock(ParseContext context, IReadOnlyList<Line> lines)
{
    private const string Cure = "Make '>>' the last thing on this line, or end the block with a line that is only '>>'.";

    private readonly string _text = context.File.Text;

    public ForeignSyntax Foreign { get; } =
        new(
            context,
            "Write 'if condition:' or 'for item in items:' outside the block.",
            "Write '@system', '@user' or '@assistant' on a line outside the block. To keep it as text, put it in backticks."
        );

    /// <summary>Adds the text of the block that <paramref name="opener"/> starts, and gives the index of the line after it.</summary>
    public int Read(Line opener, int next, List<Node> nodes)
    {
        var first = context.File.Span(opener.Content + 2, opener.End).Trim();
        var isClosed = first.End - first.Start >= 2 && _text.HasAt(first.End - 2, ">>");
        first = isClosed ? (first with { End = first.End - 2 }).Trim() : first;
        var fences = new FenceTracker();
        if (first.Start < first.End)
        {
            AddLine(first, isCode: fences.Read(_text, Lines.At(_text, first.Start)), nodes);
        }

        var hasPastedMargin = _text.SkipSpaces(opener.Start, opener.Content) < opener.Content;
        var runsOn = !isClosed && _text.Find(">> //", first.Start, first.End) >= 0;
        while (!isClosed && next < lines.Count)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var loose = lines[next] with { Content = _text.SkipBlanks(lines[next].Content, lines[next].End) };
            var line = hasPastedMargin ? loose : lines[next];
            next++;
            isClosed = IsOnly(">>", line) || (IsOnly(">>", loose) && context.TryCorrect(Content(loose), Correction.RetypeSpaces));
            if (isClosed)
            {
                break;
            }

            var isCode = fences.Read(_text, line);
            if (isCode || !_text.HasAt(line.Content, "//"))
            {
                runsOn |= !fences.IsOpen && IsOnly("<<", line);
                var margin = line.Indent >= opener.Indent ? opener.Indent : 0;
                var start = line.IsBlank ? line.End : line.Start + margin;
                AddLine(context.File.Span(start, line.End), isCode, nodes);
            }
            else
            {
                Content(line).MarkAs(MarkKind.Comment);
            }
        }

        var span = context.File.Span(opener.Content, opener.Content + 2);
        var end = Content(lines[next - 1]).End;
        span.MarkAs(MarkKind.Tag);
        context.File.Span(isClosed ? end - 2 : end, end).MarkAs(MarkKind.Tag);
        if (!isClosed)
        {
            context.Report(Rules.Unclosed, span, $"This '<<' is never closed. {Cure}");
        }
        else if (runsOn)
        {
            context.Report(
                Rules.BlockRunsOn,
                span,
                $"This block runs to {Content(lines[next - 1]).SeenFrom(span)}, so the statements up to there are text. {Cure}"
            );
        }

        return next;
    }

    private void AddLine(Span line, bool isCode, List<Node> nodes)
    {
        if (!isCode)
        {
            Foreign.ReadLine(line);
        }

        MargaritaText.AddLine(line, nodes, context);
    }

    private Span Content(Line line) => context.File.Span(line.Content, line.End).Trim();

    private bool IsOnly(string mark, Line line) => _text.HasAt(line.Content, mark) && Content(line).End == line.Content + 2;
}
