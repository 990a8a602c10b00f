using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Slips;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Reads the lines of one file. Each that is rendered ends with a line break, the last too.</summary>
internal sealed class KeywordParser(ParseContext context, KeywordScanner scanner, KeywordTags tags)
{
    private const string EndMark = "__END__";

    private readonly SourceFile _file = context.File;
    private readonly ForeignSyntax _foreign = new(context, ForeignSyntax.UseMarkdown, ForeignSyntax.UseMarkdown);
    private readonly DirectiveReader _directives = new(context, scanner, tags);
    private readonly KeywordText _output = new(context.Body, scanner, tags);
    private readonly FenceTracker _fences = new();

    public List<Node> Parse()
    {
        var at = context.Body.Start;
        while (at < context.Body.End && !IsEndMark(at))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            at = Read(Lines.At(_file.Text, at));
        }

        _file.Span(Math.Min(at, context.Body.End), context.Body.End).MarkAs(MarkKind.Comment);
        _foreign.Finish(hasOwnRoles: false);
        return _output.Finish();
    }

    private bool IsEndMark(int at) => _file.Text.HasAt(at, EndMark) && context.ClaimLine(_file.Span(at, at + EndMark.Length)) is not null;

    /// <returns>The start of the next line to read.</returns>
    private int Read(Line line)
    {
        var span = _file.Span(line.Start, line.End);
        var isCode = _fences.Read(_file.Text, line);
        if (_file.Text.HasAt(line.Start, "//"))
        {
            var directive = _directives.Read(span.Trim(), isCode);
            _output.Add(directive);
            return directive is DirectiveNode or SettingLine ? line.Next : EndLine(line.End);
        }

        if (!isCode && _file.Text.At(line.Content) == '#')
        {
            span.MarkAs(MarkKind.Comment);
            tags.Skip(span);
            return line.Next;
        }

        if (!isCode)
        {
            _foreign.ReadLine(span);
        }

        var (end, isBreakTaken) = _output.Read(span, isCode);
        return isBreakTaken ? end : EndLine(end);
    }

    private int EndLine(int end)
    {
        var next = Math.Min(end + 1, context.Body.End);
        _output.Add(new TextNode(_file.Span(end, next), "\n"));
        return next;
    }
}
