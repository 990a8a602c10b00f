namespace PromptGen.Answers.Syntax;

/// <summary>Reads keys and values that have no quotes.</summary>
internal static class WordReader
{
    private const int LongestKey = 100;

    /// <summary>The length of the bare key that the text starts with, up to its colon, or else 0.</summary>
    public static int KeyLength(ReadOnlySpan<char> text)
    {
        var length = 0;
        while (length < Math.Min(text.Length, LongestKey) && IsKeyCharacter(text[length]))
        {
            length++;
        }

        return text[length..] is [':', ..] ? length : 0;
    }

    public static Node? Read(Cursor cursor, bool isInTuple)
    {
        var start = cursor.At;
        var isFirstWord = true;
        while (!cursor.IsAtEnd && cursor.Current is not (',' or '}' or ']' or '\n' or '\r') && !(isInTuple && cursor.Current == ')'))
        {
            if (EndsWords(cursor, start, isFirstWord))
            {
                break;
            }

            if (IsAtStructure(cursor))
            {
                return cursor.Fail("Text without quotes has no clear end.");
            }

            isFirstWord &= !char.IsWhiteSpace(cursor.Current);
            cursor.At++;
        }

        var isBeforeComment = cursor.IsAtComment;
        var text = cursor.Text.AsSpan(start, cursor.At - start).TrimEnd().ToString();
        if (text.Length == 0)
        {
            return cursor.Fail("A value is missing.");
        }

        cursor.At = start + text.Length;
        var word = new WordNode(text) { IsBeforeComment = isBeforeComment };
        cursor.Repairs |= RepairFor(word);
        return word;
    }

    public static AnswerRepairs RepairFor(WordNode word) =>
        word.Text switch
        {
            "true" or "false" or "null" => AnswerRepairs.None,
            "True" or "False" or "None" => AnswerRepairs.PythonLiterals,
            _ => word.IsNumber ? AnswerRepairs.None : AnswerRepairs.BareWords,
        };

    private static bool IsKeyCharacter(char c) => char.IsLetterOrDigit(c) || c is '_' or '$' or '-' or ' ' or '.' or '@';

    private static bool EndsWords(Cursor cursor, int start, bool isFirstWord)
    {
        if (cursor.At == start)
        {
            return false;
        }

        if (char.IsWhiteSpace(cursor.Peek(-1)))
        {
            return cursor.IsAtComment || cursor.Current == '"';
        }

        // A literal is whole by itself, so a comment or the next key can follow it closely.
        var rest = cursor.Rest;
        var isBeforeKey = isFirstWord && rest[0] == ' ' && (KeyLength(rest) > 0 || rest is [_, '\'' or '“' or '‘', ..]);
        if (!isBeforeKey && !(isFirstWord && (cursor.IsAtComment || cursor.IsAt("```"))))
        {
            return false;
        }

        return cursor.At - start <= LongestKey && new WordNode(cursor.Text[start..cursor.At]).IsLiteral;
    }

    // A colon is a key's, except in a URL, a path or a time.
    private static bool IsAtStructure(Cursor cursor) =>
        cursor.Current switch
        {
            '{' or '[' or '"' or '“' or '”' or '`' or '<' => true,
            '\'' or '‘' or '’' => !char.IsLetterOrDigit(cursor.Peek(-1)) || !char.IsLetter(cursor.Peek(1)),
            ':' => cursor.Peek(1) is not ('/' or '\\') && !(char.IsAsciiDigit(cursor.Peek(-1)) && char.IsAsciiDigit(cursor.Peek(1))),
            _ => false,
        };
}
