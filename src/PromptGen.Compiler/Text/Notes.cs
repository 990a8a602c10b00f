namespace PromptGen.Compiler.Text;

/// <summary>What the stages learn of a file's places, for an editor. A build's files have none, so a build notes nothing.</summary>
internal sealed class Notes
{
    private readonly List<(Location Place, object Note)> _all = [];

    public void Add(Span span, object note) => _all.Add((span.Location, note));

    /// <summary>In the order of noting. A place that is read twice is noted twice.</summary>
    public IEnumerable<(Location Place, T Note)> Of<T>() =>
        _all.Where(entry => entry.Note is T).Select(entry => (entry.Place, (T)entry.Note));

    /// <summary>The notes of the places that a caret is in.</summary>
    public IEnumerable<(Location Place, T Note)> At<T>(int offset) => Of<T>().Where(entry => entry.Place.Covers(offset));

    public bool IsInTag(int offset) => At<MarkKind>(offset).Any(entry => entry.Note == MarkKind.Tag);
}

/// <summary>What a stretch of a file is.</summary>
internal enum MarkKind
{
    /// <summary>A placeholder, a directive or a statement, with its delimiters.</summary>
    Tag,
    Comment,

    /// <summary>A name that the compiler passes over, and that the file's own tool reads.</summary>
    ForeignName,

    // The rest are the tokens of expressions. A parser may try an expression and then take it for text, so they count only in a tag.
    Keyword,
    Literal,
    Number,
    Operator,
    Name,
    Member,
    Function,
}

internal enum WordKind
{
    Directive,
    Key,
    Member,
    Value,
}

/// <summary>The words that may stand in a place.</summary>
internal sealed record Choices(WordKind Kind, IEnumerable<string> Words);

/// <summary>A line that says what stands in a place.</summary>
internal sealed record Help(string Text);

internal static class Noting
{
    public static void MarkAs(this Span span, MarkKind mark) => span.File.Notes?.Add(span, mark);

    public static void Offer(this Span span, WordKind kind, IEnumerable<string> words) =>
        span.File.Notes?.Add(span, new Choices(kind, words));
}
