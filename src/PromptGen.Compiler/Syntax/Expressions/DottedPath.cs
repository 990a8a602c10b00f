namespace PromptGen.Compiler.Syntax.Expressions;

/// <summary>Reads <c>user.address.city</c> for the syntaxes whose placeholders hold a path and nothing else.</summary>
internal static class DottedPath
{
    // By this length the path is refused, by its syntax or by the binder, so it need not grow.
    private const int MostMembers = 4 * Limits.Nesting;

    /// <summary>
    /// The path at the very start of <paramref name="rest"/> and how many members it has, or null where no name is there.
    /// </summary>
    public static (Expr Path, int Members)? Read(Span rest)
    {
        var text = rest.File.Text;
        var end = text.SkipName(rest.Start, rest.End);
        if (end == rest.Start)
        {
            return null;
        }

        Expr path = new NameExpr(rest with { End = end }, text[rest.Start..end]);
        var members = 0;
        while (text.At(end) == '.')
        {
            var name = rest.File.Span(end + 1, text.SkipName(end + 1, rest.End));
            if (name.Start == name.End)
            {
                break;
            }

            end = name.End;
            members++;
            var span = rest with { End = end };
            path = members > MostMembers ? path with { Span = span } : new MemberExpr(span, path, new(name, name.Text));
        }

        return (path, members);
    }
}
