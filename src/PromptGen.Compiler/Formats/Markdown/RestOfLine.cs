using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>What follows a directive's name on its line, and what that looks like.</summary>
internal static class RestOfLine
{
    public const int Longest = 300;

    public static Span After(Span name)
    {
        var text = name.File.Text;
        var limit = Math.Min(name.End + Longest, text.Length);
        var end = text.Find("\n", name.End, limit);
        return name.File.Span(name.End, end < 0 ? limit : end).Trim();
    }

    // Sass writes '@if $x {' and '@include mixin;'.
    public static bool LacksBrackets(Span name)
    {
        var text = name.File.Text;
        var rest = After(name);
        if (rest.Start == rest.End || text[rest.Start] == '(')
        {
            return false;
        }

        var opensBraces = text[rest.End - 1] == '{' || text.Find(" { ", rest.Start, rest.End) >= 0;
        if (opensBraces)
        {
            return false;
        }

        var startsLine = TagLine.StartsLine(text, name.Start);
        if (name.Text.EqualsIgnoringCase("@include"))
        {
            return text[rest.Start] is '\'' or '"' || (startsLine && IsPath(rest));
        }

        if (StartsWithVariable(rest) || text[rest.Start] == '\uFF08')
        {
            return true;
        }

        var condition = text[rest.End - 1] == ':' ? rest with { End = rest.End - 1 } : rest;
        return startsLine
            && (ExpressionParser.Parse(condition, Php.Dialect, []) is not ErrorExpr || LoopHeader.Read(condition).Item is not null);
    }

    public static bool StartsWithVariable(Span rest)
    {
        var text = rest.File.Text;
        var start = text.At(rest.Start) is '!' or '[' ? rest.Start + 1 : rest.Start;
        return text.At(start) == '$' && text.SkipName(start + 1, rest.End) > start + 1;
    }

    public static bool IsPath(Span rest)
    {
        var path = rest.Text.Split(' ')[0].Trim('[', ']', '<', '>', '\u2018', '\u2019', '\u201C', '\u201D');
        return Paths.Extension(path) is ['.', _, ..] extension && extension.Skip(1).All(char.IsLetterOrDigit) && !path.Contains('(');
    }
}
