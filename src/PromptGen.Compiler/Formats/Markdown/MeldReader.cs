using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads Meld's directives, each of which is one line.</summary>
internal sealed class MeldReader(ParseContext context)
{
    private static readonly Lexicon Strings = new() { Escapes = "'\"", HasEscapesInSingleQuotes = true };

    private readonly string _text = context.File.Text;

    public MeldConstants Constants { get; } = new(context.Diagnostics);

    /// <summary>Whether <c>[</c> follows <c>@embed</c>, or <c>name =</c> follows <c>@text</c> or <c>@path</c>.</summary>
    public static bool HasUsualForm(Span name, string word)
    {
        var text = name.File.Text;
        var start = text.SkipBlanks(name.End, text.Length);
        var end = text.SkipName(start, text.Length);
        return word == "embed"
            ? text.At(start) == '['
            : word is "text" or "path" && end > start && text.At(text.SkipBlanks(end, text.Length)) == '=';
    }

    /// <summary>The directive that <paramref name="name"/> starts and its node, if it has one. Null where the line is prose.</summary>
    public (Span Tag, Node? Node)? Read(Span name, string word, Block? around)
    {
        var tag = (name with { End = Lines.At(_text, name.Start).End }).Trim();
        var rest = (tag with { Start = name.End }).Trim();
        var first = rest.Start < rest.End ? _text[rest.Start] : '\0';
        var constant = rest with { End = _text.SkipName(rest.Start, rest.End) };
        var equals = context.SkipSpacesBefore('=', constant);
        var isDefinition = constant.End > constant.Start && _text.At(equals) == '=';
        var isWholeWord = first is '\0' or '[' || rest.Start > name.End;
        switch (word)
        {
            case "embed" when first is '[' or '{' or '$' or '"' or '\'' or '(':
                return (tag, ReadEmbed(tag, rest));
            case "text" or "path" when isDefinition:
                if (around is not null)
                {
                    context.Report(
                        Rules.Stray,
                        tag,
                        $"A constant has one value whatever the prompt is given, so it cannot stand inside {around.Opener.Quoted()}. "
                            + "Move it above that block."
                    );
                }

                return (tag, Define(word, constant, (rest with { Start = equals + 1 }).Trim(), tag));
            case "run" when isWholeWord:
                ReportRun(tag);
                return (tag, null);
            case "define" or "data" when isWholeWord:
            case "import" when first == '[':
                var cure = word switch
                {
                    "define" => "Put the shared text in a file, and use @include with arguments.",
                    "data" => "Pass the data in from C#, or give it a default under 'parameters:'.",
                    _ => "Use @include for a template, or @embed for a file's text.",
                };
                context.Report(Rules.UnsupportedMeld, tag, $"Meld's '@{word}' is not supported. {cure} {Directives.Escape(word)}");
                return (tag, isDefinition ? RefusedCode.Define(constant, constant.Text) : null);
            default:
                return null;
        }
    }

    private void ReportRun(Span span) =>
        context.Report(
            Rules.Code,
            span,
            "Meld's '@run' is not supported, because a prompt runs no code. "
                + $"Run the command in C# and pass its output in. {Directives.Escape("run")}"
        );

    private Node? Define(string word, Span name, Span value, Span tag)
    {
        var written = ReadString(word, value, tag);
        var filled = written is null ? null : Constants.Fill(written, Unquote(value));
        if (word == "path")
        {
            Constants.Folders[name.Text] = filled is null ? null : Constants.Locate(filled, Unquote(value));
            return null;
        }

        Constants.Texts[name.Text] = filled;
        return filled is null
            ? RefusedCode.Define(name, name.Text)
            : new LetNode(tag, new(name, name.Text), new LiteralExpr(value, filled));
    }

    // A path has no escapes, since it may be written with backslashes.
    private string? ReadString(string word, Span value, Span tag)
    {
        var inside = Unquote(value);
        if (inside != value)
        {
            if (word == "path" || _text[value.Start] == '`')
            {
                return inside.Text;
            }

            if (Lexer.ReadOne(value, Strings) is { Value: string text } token && token.Span == value)
            {
                return text;
            }
        }

        if (_text.HasAt(value.Start, "@run"))
        {
            ReportRun(value);
        }
        else
        {
            context.Report(
                Rules.InvalidDirective,
                value.Start < value.End ? value : tag,
                $"The value of a constant is one string in quotes, on one line. Write '@{word} name = \"...\"'."
            );
        }

        return null;
    }

    private EmbedNode? ReadEmbed(Span tag, Span rest)
    {
        var close = _text[rest.Start] == '[' ? FindBracket(rest) : rest.Start;
        if (close < 0)
        {
            var bracket = rest with { End = rest.Start + 1 };
            context.Report(Rules.Unclosed, bracket, "This '[' is never closed. End the path with ']' on the same line.");
            return null;
        }

        var inside = context.File.Span(Math.Min(rest.Start + 1, close), close).Trim();
        var bare = Unquote(inside);
        var isOneString = bare != inside && _text.IndexOf(_text[inside.Start], bare.Start) == bare.End;
        if (isOneString)
        {
            inside = bare;
        }

        var hash = FindSectionMark(inside);
        var path = Unquote(hash < 0 ? inside : (inside with { End = hash }).Trim());
        var section = hash < 0 ? (Span?)null : Unquote((inside with { Start = hash + 1 }).Trim());
        if (path.Start == path.End || (section is { } named && named.Start == named.End))
        {
            context.Report(Rules.InvalidDirective, tag, "This embed cannot be read. Write '@embed [path]' or '@embed [path # Section]'.");
            return null;
        }

        var options = ReadOptions((rest with { Start = close + 1 }).Trim());
        var located = Constants.Fill(path.Text, path) is { } filled ? Constants.Locate(filled, path) : null;
        var heading = section is { } span ? Constants.Fill(span.Text, span) : null;
        if (located is not var (spelling, fromProject) || options is not var (shift, title))
        {
            return null;
        }

        return new(tag, new(path, [spelling]) { FromProject = fromProject })
        {
            Section = section is { } at && heading is not null ? (at, heading) : null,
            Shift = shift,
            Title = title,
        };
    }

    private int FindSectionMark(Span inside)
    {
        for (var at = inside.Start; at < inside.End; at++)
        {
            if (_text[at] == '#' && _text[at - 1].IsBlank())
            {
                return at;
            }
        }

        return -1;
    }

    private (int Shift, string? Title)? ReadOptions(Span options)
    {
        var rest = options;
        var shift = 0;
        if (After("as", rest) is { } marks)
        {
            shift = marks.Text.TakeWhile(c => c == '#').Count();
            rest = shift > 0 ? (marks with { Start = marks.Start + shift }).Trim() : rest;
        }

        if (rest.Start == rest.End)
        {
            return (shift, null);
        }

        if (After("under", rest) is { } title)
        {
            return Constants.Fill(Unquote(title).Text, Unquote(title)) is { } filled ? (shift, filled) : null;
        }

        context.Report(
            Rules.InvalidDirective,
            rest,
            $"{rest.Quoted()} is no option of @embed. "
                + "Write 'as ##', 'under Title' or both in that order, and put other text on a line of its own."
        );
        return null;
    }

    private Span? After(string word, Span span) =>
        span.End - span.Start > word.Length && _text.HasAt(span.Start, word) && _text[span.Start + word.Length].IsBlank()
            ? (span with { Start = span.Start + word.Length }).Trim()
            : null;

    // A path may hold brackets of its own, as in app/[id]/page.md.
    private int FindBracket(Span span)
    {
        var depth = 0;
        for (var at = span.Start; at < span.End; at++)
        {
            if (_text[at] is not ('[' or ']'))
            {
                continue;
            }

            depth += _text[at] == '[' ? 1 : -1;
            if (depth == 0)
            {
                return at;
            }
        }

        return -1;
    }

    private Span Unquote(Span span) =>
        span.End - span.Start >= 2 && _text[span.Start] is '"' or '\'' or '`' && _text[span.End - 1] == _text[span.Start]
            ? context.File.Span(span.Start + 1, span.End - 1)
            : span;
}
