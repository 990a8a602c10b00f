using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Prompty;

/// <summary>Splits a Prompty file in two. Its front matter may hold keys, so none of it may be sent or quoted in an error.</summary>
internal static class PromptyHeader
{
    /// <summary>The front matter and the text after it, or null after reporting why they cannot be told apart.</summary>
    public static (DataMap Header, Span Body)? Read(ParseContext context)
    {
        var file = context.File;
        var whole = file.Span(0, file.Text.Length);
        var rules = Lines.Of(file.Text).Where(line => IsRule(file.Text, line)).Take(2).ToList();
        var start = whole.Trim().Start;
        if (!file.Text.HasAt(start, "---") && !file.Text.HasAt(start, "+++"))
        {
            return HasStraySettings(context) ? null : (DataMap.Empty(file.Top), whole);
        }

        if (rules is not [var opener, var closer] || opener.Start > start)
        {
            context.Report(
                Rules.Unclosed,
                file.Span(start, start + 3),
                "This front matter is never closed. Put '---' alone on a line, with no indentation, before it and after it."
            );
            return null;
        }

        var faults = new DiagnosticBag();
        var header = YamlReader.ReadMap(file.Span(opener.Next, closer.Start), faults, context.Cancellation);
        context.Diagnostics.AddRange(faults.Select(WithoutQuotes));
        return (header ?? DataMap.Empty(file.Top), whole with { Start = closer.Next });
    }

    private static bool IsRule(string text, Line line) =>
        (text.HasAt(line.Start, "---") || text.HasAt(line.Start, "+++")) && text.SkipBlanks(line.Start + 3, line.End) == line.End;

    private static Diagnostic WithoutQuotes(Diagnostic fault)
    {
        const string Message =
            "The front matter is not valid YAML here. Check the indentation, give each key once, "
            + "and put quotes around a value that holds ': ' or starts with a symbol.";
        return fault.Rule == Rules.InvalidYaml ? fault with { Message = Message } : fault;
    }

    // A 'model:' with a rule after it is front matter that has lost its place at the top.
    private static bool HasStraySettings(ParseContext context)
    {
        var text = context.File.Text;
        var rest = Lines.Of(text).SkipWhile(line => !text.HasAt(line.Content, "model:")).ToList();
        if (!rest.Exists(line => IsRule(text, line)))
        {
            return false;
        }

        context.Report(
            Rules.InvalidSetting,
            context.File.Span(rest[0].Content, rest[0].Content + "model".Length),
            "This looks like front matter, which would be sent as text. Make '---' the first line of the file."
        );
        return true;
    }
}
