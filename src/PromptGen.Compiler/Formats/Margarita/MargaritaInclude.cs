using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Reads <c>[[ name key=value ]]</c>.</summary>
internal static class MargaritaInclude
{
    public static IncludeNode? Read(Span statement, ParseContext context)
    {
        var text = statement.File.Text;
        if (statement.End - statement.Start < 4 || !text.HasAt(statement.End - 2, "]]"))
        {
            context.Report(Rules.Unclosed, statement, "This include is never closed. End the line with ']]'.");
            return null;
        }

        var rest = statement.File.Span(statement.Start + 2, statement.End - 2).Trim();
        if (ReadWord(ref rest) is not ({ } name, _) || name.Start == name.End)
        {
            context.Report(Rules.NoStatement, statement, "This include names no file. Write [[ name ]], with quotes around a name that has spaces.");
            return null;
        }

        var arguments = new List<Argument>();
        while (rest.Start < rest.End)
        {
            var (whole, keyEnd) = (rest, text.SkipName(rest.Start, rest.End));
            var equals = text.SkipSpaces(keyEnd, rest.End);
            rest = (rest with { Start = Math.Min(equals + 1, rest.End) }).Trim();
            if (keyEnd == whole.Start || text[equals] != '=' || ReadWord(ref rest) is not ({ } value, var isQuoted))
            {
                context.Report(Rules.NoStatement, whole, $"{whole.Quoted()} is no argument. Write name=word, name=\"some words\" or name=${{path}}.");
                break;
            }

            arguments.Add(new(text[whole.Start..keyEnd], ValueOf(value, isQuoted)));
        }

        var path = name.Text;
        return new(statement, new(name, Paths.Extension(path) == ".mg" ? [path] : [path + ".mg", path])) { Arguments = arguments, IsIsolated = true };
    }

    private static Expr ValueOf(Span value, bool isQuoted) => value.Text switch
    {
        _ when MargaritaText.ReadValue(value) is { } path && path.Span.End + 1 == value.End => path,
        "True" or "true" when !isQuoted => new LiteralExpr(value, true),
        "False" or "false" when !isQuoted => new LiteralExpr(value, false),
        var word => new LiteralExpr(value, word),
    };

    // Takes a bare word, or the inside of a quoted one, off the front of the rest.
    private static (Span? Word, bool IsQuoted) ReadWord(ref Span rest)
    {
        var (text, start) = (rest.File.Text, rest.Start);
        var isQuoted = start < rest.End && text[start] is '"' or '\'';
        var end = isQuoted ? text.Find(text[start].ToString(), start + 1, rest.End) : text.IndexOfAny([' ', '\t'], start, rest.End - start);
        if (start == rest.End || (isQuoted && end < 0))
        {
            return (null, false);
        }

        end = end < 0 ? rest.End : end;
        rest = (rest with { Start = isQuoted ? end + 1 : end }).Trim();
        return (rest.File.Span(isQuoted ? start + 1 : start, end), isQuoted);
    }
}
