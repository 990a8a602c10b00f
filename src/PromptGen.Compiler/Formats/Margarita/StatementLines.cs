using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.Margarita;

/// <summary>Moves through a file's lines, and reads the words of a statement.</summary>
internal sealed class StatementLines(ParseContext context)
{
    private readonly string _text = context.File.Text;

    public List<Line> All { get; } = [.. Lines.Of(context.File.Text, context.Body.Start)];

    /// <summary>The index of the first line that is not yet taken.</summary>
    public int Next { get; set; }

    /// <summary>
    /// Passes over blank lines and comments, and gives the next line untaken. Outside a block, any kind of space indents.
    /// </summary>
    public Line? SkipToStatement()
    {
        for (; Next < All.Count; Next++)
        {
            var line = All[Next] with { Content = _text.SkipBlanks(All[Next].Content, All[Next].End) };
            if (!line.IsBlank && !IsComment(line))
            {
                Note(line);
                return line;
            }

            Content(line).MarkAs(MarkKind.Comment);
        }

        return null;
    }

    public bool IsAtCommentUnder(Line header) => Next < All.Count && IsComment(All[Next]) && All[Next].Indent > header.Indent;

    public Span Content(Line line) => context.File.Span(line.Content, line.End).Trim();

    // A word of ours that starts with '@' may have any letter case. Margarita's own have one.
    public string FirstWord(Line line)
    {
        var nameStart = _text[line.Content] == '@' ? line.Content + 1 : line.Content;
        var word = _text[line.Content.._text.SkipName(nameStart, line.End)];
        var isOurs = word is ['@', .. var name] && RoleNode.LineRoles.Append("messages").Any(name.EqualsIgnoringCase);
        return isOurs ? word.ToLowerInvariant() : word;
    }

    public Span After(string word, Line line) => (Content(line) with { Start = line.Content + word.Length }).Trim();

    // 'else', or any spelling of 'elif', as it is typed.
    public string? BranchWord(Line line)
    {
        var word = FirstWord(line);
        var rest = After(word, line);
        if (word == "else" && _text.HasAt(rest.Start, "if") && _text.SkipName(rest.Start, rest.End) == rest.Start + 2)
        {
            return _text[line.Content..(rest.Start + 2)];
        }

        return word is "else" or "elif" or "elsif" or "elseif" ? word : null;
    }

    private void Note(Line statement)
    {
        if (context.File.Notes is not null && !_text.HasAt(statement.Content, "<<"))
        {
            Content(statement).MarkAs(MarkKind.Tag);
        }
    }

    private bool IsComment(Line line) => _text.HasAt(line.Content, "//");
}
