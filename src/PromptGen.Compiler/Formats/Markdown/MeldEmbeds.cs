using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>Reads <c>@embed [path # Section] as ## under Title</c> and <c>@embed {{constant}}</c>.</summary>
internal sealed class MeldEmbeds(ParseContext context, MeldConstants constants)
{
    private readonly string _text = context.File.Text;

    public Node? Read(Span tag, Span rest)
    {
        if (MeldVariable.At(_text, rest.Start) is { } variable && variable.End == rest.End)
        {
            return ReadConstant(variable, rest);
        }

        if (_text[rest.Start] != '[')
        {
            ReportForm(tag);
            return null;
        }

        return rest.SplitBrackets(context.Diagnostics) is var (inside, after) ? ReadFile(tag, inside, after) : null;
    }

    private TextNode? ReadConstant(MeldVariable variable, Span span)
    {
        var value = constants.ValueOf(variable, span);
        if (value is NoValue)
        {
            return null;
        }

        var isNested = ConstantData.IsCompound(value) && !ConstantData.IsPlainList(value);
        var text = isNested ? IndentedJson.Of(value, characters => constants.Spend(characters, span)) : ConstantData.Print(value);
        return new(span, text is "" or [.., '\n'] ? text : text + "\n");
    }

    private EmbedNode? ReadFile(Span tag, Span inside, Span after)
    {
        var bare = inside.Unquoted();
        var isOneString = bare != inside && _text.IndexOf(_text[inside.Start], bare.Start) == bare.End;
        if (isOneString)
        {
            inside = bare;
        }

        var hash = FindSectionMark(inside);
        var path = (hash < 0 ? inside : (inside with { End = hash }).Trim()).Unquoted();
        var section = hash < 0 ? (Span?)null : (inside with { Start = hash + 1 }).Trim().Unquoted();
        if (path.Start == path.End || (section is { } named && named.Start == named.End))
        {
            ReportForm(tag);
            return null;
        }

        var options = ReadOptions(after);
        var reference = constants.ReferenceTo(path);
        var heading = section is { } span ? constants.Fill(span.Text, span) : null;
        if (reference is null || options is not var (shift, title))
        {
            return null;
        }

        return new(tag, reference)
        {
            Section = section is { } at && heading is not null ? (at, heading) : null,
            Shift = shift,
            Title = title,
        };
    }

    private void ReportForm(Span tag) =>
        context.Report(Rules.InvalidDirective, tag, "This embed cannot be read. Write '@embed [path]' or '@embed [path # Section]'.");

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
        if (rest.AfterWord("as") is { } marks)
        {
            shift = marks.Text.TakeWhile(c => c == '#').Count();
            rest = shift > 0 ? (marks with { Start = marks.Start + shift }).Trim() : rest;
        }

        if (rest.Start == rest.End)
        {
            return (shift, null);
        }

        if (rest.AfterWord("under")?.Unquoted() is { } title)
        {
            return constants.Fill(title.Text, title) is { } filled ? (shift, filled) : null;
        }

        context.Report(
            Rules.InvalidDirective,
            rest,
            $"{rest.Quoted()} is no option of @embed. "
                + "Write 'as ##', 'under Title' or both in that order, and put other text on a line of its own."
        );
        return null;
    }
}
