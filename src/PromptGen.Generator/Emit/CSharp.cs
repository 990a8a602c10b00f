using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using PromptGen.Compiler.Model;

namespace PromptGen.Generator.Emit;

/// <summary>The only ways in which users' text reaches generated code: as an identifier, a string literal or a doc comment.</summary>
internal static class CSharp
{
    public const string Runtime = "global::PromptGen.";
    public const string Services = Runtime + "CompilerServices.";
    public const string Generic = "global::System.Collections.Generic.";
    public const string Json = "global::System.Text.Json.JsonElement";

    /// <inheritdoc cref="Functions.Values"/>
    public const string Values = Functions.Values;

    /// <summary>A name that is made of letters, digits and underscores, escaped where it is or could become a keyword.</summary>
    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None
        || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None
        || name is "field" or "extension" or "dynamic"
            ? "@" + name
            : name;

    public static string Dotted(string name) => string.Join(".", name.Split('.').Select(Identifier));

    /// <summary>A string literal on one line.</summary>
    public static string String(string? text)
    {
        if (text is null)
        {
            return "null";
        }

        var result = new StringBuilder(text.Length + 8).Append('"');
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            switch (c)
            {
                case '"' or '\\':
                    result.Append('\\').Append(c);
                    break;
                case '\n':
                    result.Append("\\n");
                    break;
                case '\t':
                    result.Append("\\t");
                    break;
                case var _ when IsPlain(text, i):
                    result.Append(c);
                    break;
                default:
                    result.Append("\\u").Append(((int)c).ToString("X4", CultureInfo.InvariantCulture));
                    break;
            }
        }

        return result.Append('"').ToString();
    }

    /// <summary>A string literal that shows text of several lines as those lines.</summary>
    public static string Text(string text)
    {
        var lines = 0;
        var quotes = 3;
        var run = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is not ('\n' or '\t') && !IsPlain(text, i))
            {
                return String(text);
            }

            lines += text[i] == '\n' ? 1 : 0;
            run = text[i] == '"' ? run + 1 : 0;
            quotes = Math.Max(quotes, run + 1);
        }

        var fence = new string('"', quotes);
        return lines < 3 || quotes > 10 ? String(text) : $"{fence}\n    {text.Replace("\n", "\n    ")}\n    {fence}";
    }

    /// <summary>Text for an XML doc comment, with <c>///</c> before each further line.</summary>
    public static string Doc(string text)
    {
        var result = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            switch (text[i])
            {
                case '<':
                    result.Append("&lt;");
                    break;
                case '>':
                    result.Append("&gt;");
                    break;
                case '&':
                    result.Append("&amp;");
                    break;
                case '\n':
                    result.Append("\n/// ");
                    break;
                default:
                    result.Append(IsPlain(text, i) ? text[i] : ' ');
                    break;
            }
        }

        return result.ToString();
    }

    /// <summary>Whether half of a surrogate pair stands alone here, which UTF-8 cannot hold.</summary>
    public static bool IsLoneSurrogate(string text, int index)
    {
        if (char.IsHighSurrogate(text[index]))
        {
            return !char.IsLowSurrogate(text.At(index + 1));
        }

        return char.IsLowSurrogate(text[index]) && !char.IsHighSurrogate(text.At(index - 1));
    }

    // Not plain: what ends a line in C#, what XML forbids, and what would make the code read otherwise than it compiles.
    private static bool IsPlain(string text, int index)
    {
        var c = text[index];
        if (c is >= ' ' and <= '~')
        {
            return true;
        }

        var isSpecial = c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFEFF' or >= '\uFFFE';
        return !char.IsControl(c) && !isSpecial && !IsLoneSurrogate(text, index);
    }
}
