using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Slips;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads <c>[[ name key=value ]]</c>.</summary>
internal static class MargaritaInclude
{
    public static IncludeNode? Read(Span statement, ParseContext context, bool isScript)
    {
        var text = statement.File.Text;
        if (statement.End - statement.Start < 4 || !text.HasAt(statement.End - 2, "]]"))
        {
            context.Report(Rules.Unclosed, statement, "This include is never closed. End the line with ']]'.");
            return null;
        }

        var rest = statement.File.Span(statement.Start + 2, statement.End - 2).Trim();
        var (word, _) = ReadWord(ref rest, context);
        if (word is not { } name || name.Start == name.End)
        {
            context.Report(
                Rules.NoStatement,
                statement,
                "This include names no file. Write [[ name ]], with quotes around a name that has spaces."
            );
            return null;
        }

        var arguments = new List<Argument>();
        while (rest.Start < rest.End)
        {
            var whole = rest;
            var keyEnd = text.SkipName(rest.Start, rest.End);
            var equals = text.SkipBlanks(keyEnd, rest.End);
            rest = (rest with { Start = Math.Min(equals + 1, rest.End) }).Trim();
            var hasKey = keyEnd > whole.Start && text[equals] == '=';
            var (written, isQuoted) = hasKey ? ReadWord(ref rest, context) : default;
            if (written is not { } value)
            {
                context.Report(
                    Rules.NoStatement,
                    whole,
                    $"{whole.Quoted()} is no argument. Write name=word, name=\"some words\" or name=${{path}}."
                );
                break;
            }

            if (!isQuoted)
            {
                CurlyQuotes.Check(value, context.Diagnostics);
            }

            var key = whole with { End = keyEnd };
            var given = ReadArgumentValue(value, isQuoted, context);
            var mayBeName = isScript && !isQuoted && given is LiteralExpr { Value: string };
            arguments.Add(new(new(key, key.Text), (mayBeName ? WordExpr.From(value) : null) ?? given));
        }

        var path = name.Text;
        var extension = Paths.Extension(path);
        var isWhole = extension == ".mg" || (isScript && extension == ScriptFormat.Extension);
        return new(statement, new(name, isWhole ? [path] : [path + ".mg", path])) { Arguments = arguments, IsIsolated = true };
    }

    private static Expr ReadArgumentValue(Span value, bool isQuoted, ParseContext context) =>
        value.Text switch
        {
            _ when MargaritaText.ReadValue(value, context) is var (path, end) && end == value.End => path,
            "True" or "true" when !isQuoted => new LiteralExpr(value, true),
            "False" or "false" when !isQuoted => new LiteralExpr(value, false),
            var word => new LiteralExpr(value, word),
        };

    /// <summary>Takes a bare word, or the inside of a quoted one, off the front of the rest.</summary>
    public static (Span? Word, bool IsQuoted) ReadWord(ref Span rest, ParseContext context)
    {
        var text = rest.File.Text;
        var start = rest.Start;
        var isQuoted = start < rest.End && text[start] is '"' or '\'';
        var end = isQuoted ? text.Find(text[start].ToString(), start + 1, rest.End) : text.IndexOfAny([' ', '\t'], start, rest.End - start);
        if (start == rest.End || (isQuoted && end < 0))
        {
            return (null, false);
        }

        if (isQuoted)
        {
            rest = (rest with { Start = end + 1 }).Trim();
            return (rest.File.Span(start + 1, end), true);
        }

        var word = end < 0 ? rest : rest with { End = end };
        end = CutAtPastedSpace(word, context);
        rest = (rest with { Start = end }).Trim();
        return (rest.File.Span(start, end), false);
    }

    // A pasted space may belong to a word, as in '10 km', but not where the next argument follows it.
    private static int CutAtPastedSpace(Span word, ParseContext context)
    {
        var text = word.File.Text;
        for (var at = word.Start + 1; at < word.End; at++)
        {
            if (!text[at].IsPastedSpace() || text[at - 1].IsPastedSpace())
            {
                continue;
            }

            var next = text.SkipBlanks(at, word.End);
            var endsWord = next == word.End || text.At(text.SkipName(next, word.End)) == '=';
            if (endsWord && context.TryCorrect(word, Correction.RetypeSpaces))
            {
                return at;
            }
        }

        return word.End;
    }
}
