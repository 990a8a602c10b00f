using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;

namespace PromptGen.Data;

/// <summary>
/// PostgreSQL holds no NUL, and UTF-8 no half of a surrogate pair. Both engines refuse them, so that data can move between them.
/// </summary>
internal static class StorableText
{
    /// <summary>For a name or a version, which must fit in an entry of a PostgreSQL index.</summary>
    public const int LongestKey = 400;

    /// <summary>For a note, a comment or an error.</summary>
    public const int LongestRemark = 10_000;

    /// <summary>The place of the first character that cannot be stored, or -1.</summary>
    private static int FindFault(ReadOnlySpan<char> text)
    {
        var nul = text.IndexOf('\0');
        var end = nul < 0 ? text.Length : nul;
        var start = text[..end].IndexOfAnyInRange('\uD800', '\uDFFF');
        for (var i = start < 0 ? end : start; i < end; i++)
        {
            if (i + 1 < end && char.IsSurrogatePair(text[i], text[i + 1]))
            {
                i++;
            }
            else if (char.IsSurrogate(text[i]))
            {
                return i;
            }
        }

        return nul;
    }

    private static string Describe(char fault) =>
        fault == '\0' ? "a NUL character (U+0000)" : $"half of a surrogate pair (U+{(int)fault:X4})";

    /// <summary>Whether a database could have a row with this key.</summary>
    public static bool IsKey(string text) => text.Length <= LongestKey && FindFault(text) < 0;

    /// <exception cref="ArgumentException">The text is too long, or cannot be stored.</exception>
    public static void Demand(string? text, int longest, [CallerArgumentExpression(nameof(text))] string? name = null)
    {
        if (text is null)
        {
            return;
        }

        if (text.Length > longest)
        {
            throw new ArgumentException($"The text has {text.Length} characters, and the store takes at most {longest}.", name);
        }

        var fault = FindFault(text);
        if (fault >= 0)
        {
            throw new ArgumentException($"The text has {Describe(text[fault])} at index {fault}, which a database cannot hold.", name);
        }
    }

    /// <summary>For text that nobody can be asked to correct, such as a model's. U+FFFD stands for what cannot be stored.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static string? Mend(string? text, int longest = int.MaxValue)
    {
        if (text is null)
        {
            return null;
        }

        var kept = text.Length > longest ? text[..longest] : text;
        return FindFault(kept) < 0 ? kept : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(kept)).Replace('\0', '\uFFFD');
    }
}
