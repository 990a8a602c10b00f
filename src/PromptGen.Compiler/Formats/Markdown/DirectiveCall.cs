namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>A directive with its parentheses.</summary>
internal readonly record struct DirectiveCall(Span Tag, Span Argument, bool IsClosed)
{
    public bool HasVariable => Delimiters.HasVariable(Argument);

    public bool StartsWithString
    {
        get
        {
            var trimmed = Argument.Trim();
            return trimmed.Start < trimmed.End && Tag.File.Text[trimmed.Start] is '\'' or '"';
        }
    }

    /// <summary>The call whose parenthesis opens at <paramref name="open"/>, if one does.</summary>
    public static DirectiveCall? At(Span name, int open)
    {
        if (name.File.Text.At(open) != '(')
        {
            return null;
        }

        var (inside, isClosed) = Delimiters.ReadParentheses(name.File, open);
        var tag = name with { End = inside.End + (isClosed ? 1 : 0) };
        return new(tag.Trim(), inside, isClosed);
    }

    /// <summary>The call that follows a name and any kind of space.</summary>
    public static DirectiveCall? After(Span name) => At(name, name.File.Text.SkipBlanks(name.End, name.File.Text.Length));
}
