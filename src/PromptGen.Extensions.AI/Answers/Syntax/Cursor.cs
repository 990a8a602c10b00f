namespace PromptGen.Answers.Syntax;

/// <summary>A place in an answer, with what the reading so far has repaired or failed on.</summary>
internal sealed class Cursor(string text, int start)
{
    public string Text => text;

    public int At { get; set; } = start;

    public AnswerRepairs Repairs { get; set; }

    public JsonPath Path { get; } = new();

    public Fault? Fault { get; private set; }

    public bool IsAtEnd => At >= text.Length;

    public char Current => Peek(0);

    public ReadOnlySpan<char> Rest => text.AsSpan(At);

    public char Peek(int ahead) => At + ahead < text.Length ? text[At + ahead] : '\0';

    public bool IsAt(string prefix) => Rest.StartsWith(prefix, StringComparison.Ordinal);

    // `#fff` and `#42` are words.
    public bool IsAtComment => IsAt("//") || IsAt("/*") || IsAt("# ");

    /// <summary>Keeps the first fault. Prose is full of brackets, so failing must be cheaper than an exception.</summary>
    public Node? Fail(string reason)
    {
        Fault ??= new(reason, Path.ToString());
        return null;
    }

    /// <summary>Passes white space and comments.</summary>
    public Gap SkipGap()
    {
        var gap = Gap.None;
        while (!IsAtEnd)
        {
            if (char.IsWhiteSpace(Current))
            {
                gap |= Current is '\n' or '\r' ? Gap.LineBreak : Gap.Space;
                At++;
            }
            else if (IsAtComment)
            {
                gap |= Gap.Comment;
                SkipComment();
            }
            else
            {
                break;
            }
        }

        return gap;
    }

    private void SkipComment()
    {
        var isBlock = IsAt("/*");
        At += 2;
        var length = isBlock ? Rest.IndexOf("*/", StringComparison.Ordinal) : Rest.IndexOfAny('\n', '\r');
        var comment = (length < 0 ? Rest : Rest[..length]).Trim();
        if (comment.StartsWith("...", StringComparison.Ordinal) || comment is ['…', ..])
        {
            Fail("A comment stands for content that is left out.");
        }

        Repairs |= AnswerRepairs.Comments;
        At = length < 0 ? text.Length : At + length;
        At += isBlock && length >= 0 ? 2 : 0;
    }
}

/// <summary>What lies between two tokens.</summary>
[Flags]
internal enum Gap
{
    None = 0,
    Space = 1,
    LineBreak = 2,
    Comment = 4,
}
