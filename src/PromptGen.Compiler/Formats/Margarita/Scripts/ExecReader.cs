using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Slips;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads the <c>other.mgx key=value</c> of an <c>exec</c>.</summary>
internal static class ExecReader
{
    /// <summary>Null where it cannot be read.</summary>
    public static ExecNode? Read(Span line, Span rest, IReadOnlyList<NameExpr> results, ParseContext context)
    {
        if (MargaritaInclude.ReadWord(ref rest, context).Word is not { } file || file.Start == file.End)
        {
            return null;
        }

        var arguments = new List<Argument>();
        while (rest.Start < rest.End)
        {
            var key = ScriptStatements.TakeName(ref rest);
            if (key is null || !ScriptStatements.Take("=", ref rest) || TakeValue(ref rest, context) is not { } value)
            {
                return null;
            }

            arguments.Add(new(key, value));
        }

        var path = file.Text;
        return new(line, new(file, Paths.Extension(path).Length > 0 ? [path] : [path + ScriptFormat.Extension]), arguments, results);
    }

    private static Expr? TakeValue(ref Span rest, ParseContext context)
    {
        var start = rest;
        var (taken, isQuoted) = MargaritaInclude.ReadWord(ref rest, context);
        if (taken is not { } word)
        {
            return null;
        }

        if (MargaritaText.ReadValue(word, context) is var (path, end) && end == word.End)
        {
            return path;
        }

        if (isQuoted || word.File.Text[word.Start] is '[' or '{' or '(' || LiteralReader.IsConstant(word.Text))
        {
            WarnOfValueInside(word, context);
            rest = start;
            return LiteralReader.Take(ref rest, context);
        }

        // Other languages put commas between arguments, and here one would become part of the word.
        if (word.File.Text[word.End - 1] == ',')
        {
            return null;
        }

        CurlyQuotes.Check(word, context.Diagnostics);
        return WordExpr.From(word) ?? (Expr)new DataLiteralExpr(DataScalar.String(word, word.Text));
    }

    private static void WarnOfValueInside(Span text, ParseContext context)
    {
        var open = text.File.Text.Find("${", text.Start, text.End);
        if (open >= 0 && MargaritaText.ReadValue(text with { Start = open }, context) is var (_, end))
        {
            var tag = text.File.Span(open, end);
            context.Report(
                Rules.SurprisingValue,
                tag,
                $"Inside a longer value, {tag.Quoted()} is passed as it is typed. Pass it by itself."
            );
        }
    }
}
