using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>An include's path that holds keywords, as in <c>tones/[TONE].txt</c>.</summary>
internal sealed class KeywordPath
{
    // The text before each keyword, and then the text after the last.
    private readonly List<string> _literals = [];
    private readonly IReadOnlyList<NameExpr> _keywords;

    public KeywordPath(Span span, IReadOnlyList<NameExpr> keywords)
    {
        Span = span;
        _keywords = keywords;
        Keywords = [.. keywords.GroupBy(keyword => keyword.Name).Select(same => same.First())];
        foreach (var keyword in keywords)
        {
            _literals.Add((span with { End = keyword.Span.Start }).Text.Replace('\\', '/'));
            span = span with { Start = keyword.Span.End };
        }

        _literals.Add(span.Text.Replace('\\', '/'));
    }

    public Span Span { get; }

    /// <summary>Each keyword once.</summary>
    public IReadOnlyList<NameExpr> Keywords { get; }

    public string Glob => string.Join("*", _literals);

    /// <summary>Why no file's name could give the keywords their values, or null.</summary>
    public string? Problem
    {
        get
        {
            if (_literals.Exists(Shared.Glob.HasWildcard))
            {
                return "This path has a wildcard beside its keywords, so their values would not name one file. "
                    + "Replace the wildcard with a keyword, or spell it out.";
            }

            var between = _literals.Skip(1).Take(_keywords.Count - 1);
            if (between.Contains(""))
            {
                return "Two keywords touch in this path, so a file's name cannot be divided between them. "
                    + "Put a character such as '-' or '/' between them.";
            }

            return null;
        }
    }

    /// <summary>The path with its keywords filled in.</summary>
    public string With(Selection values) =>
        string.Concat(_keywords.Select((keyword, i) => _literals[i] + values[keyword.Name])) + _literals[^1];

    /// <summary>The values that lead to a file that <see cref="Glob"/> found, or null where none do.</summary>
    public Selection? Match(string path)
    {
        // The folders before the first keyword were the resolver's to find, and may hold '..'.
        var firstName = _literals[0][(_literals[0].LastIndexOf('/') + 1)..];
        List<string> literals = [firstName, .. _literals.Skip(1).Select(Simplify)];
        var names = path.Split('/');
        var slashes = literals.Sum(literal => literal.Count(c => c == '/'));
        var tail = string.Join("/", names.Skip(names.Length - 1 - slashes));
        return Match(tail, literals, StringComparison.Ordinal) ?? Match(tail, literals, StringComparison.OrdinalIgnoreCase);
    }

    private static string Simplify(string literal)
    {
        var names = literal.Split('/');
        return string.Join("/", names.Where((name, i) => i == 0 || i == names.Length - 1 || name is not ("" or ".")));
    }

    // Where a name can be divided in several ways, the earlier keyword gets the shorter value.
    private Selection? Match(string path, List<string> literals, StringComparison comparison)
    {
        var values = Selection.None;
        var at = literals[0].Length;
        for (var i = 0; i < _keywords.Count; i++)
        {
            if (at >= path.Length)
            {
                return null;
            }

            var name = _keywords[i].Name;
            var next = literals[i + 1];
            int end;
            if (i == _keywords.Count - 1)
            {
                end = path.Length - next.Length;
            }
            else if (values[name] is { } known)
            {
                end = at + known.Length;
            }
            else
            {
                end = path.IndexOf(next, at + 1, comparison);
            }

            var fits = end > at && end <= path.Length && string.Compare(path, end, next, 0, next.Length, comparison) == 0;
            var value = fits ? path[at..end] : null;
            if (value is null || value.Contains('/') || !values.Allows(name, value))
            {
                return null;
            }

            values = values.With(name, value);
            at = end + next.Length;
        }

        return values;
    }
}
