namespace PromptGen.Compiler.Syntax.Templates;

internal enum TagKind
{
    Print,
    Statement,

    /// <summary>A comment, or a tag around raw text.</summary>
    Silent,

    /// <summary>A role line, whose code is the role's name.</summary>
    Role,

    /// <summary>A role line, whose code gives the role.</summary>
    RoleValue,

    /// <summary>A Markdown image, whose code gives the attachment.</summary>
    Image,
}

/// <summary>A part of a template that is not sent as it is typed.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Span">All of it.</param>
/// <param name="Code">What stands between its delimiters.</param>
internal sealed record Tag(TagKind Kind, Span Span, Span Code)
{
    public bool TrimsBefore { get; init; }

    public bool TrimsAfter { get; init; }

    /// <summary>False where it was reported for having no end.</summary>
    public bool IsClosed { get; init; } = true;

    /// <summary>The word that a statement starts with.</summary>
    public Span Word => Code with { End = Code.File.Text.SkipName(Code.Start, Code.End) };

    /// <summary>What follows that word.</summary>
    public Span Rest => (Code with { Start = Word.End }).Trim();

    /// <summary>Marks it for an editor. One that is never closed is marked as far as its code goes.</summary>
    public void Note()
    {
        if (Span.File.Notes is null)
        {
            return;
        }

        var isComment = Kind == TagKind.Silent && Code.Text is not ("raw" or "endraw");
        var seen = IsClosed || isComment ? Span : Span.To(Code);
        seen.MarkAs(isComment ? MarkKind.Comment : MarkKind.Tag);
    }
}
