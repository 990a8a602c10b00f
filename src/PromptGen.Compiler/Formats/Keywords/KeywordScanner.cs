using System.Diagnostics;
using System.Text.RegularExpressions;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Expressions;

namespace PromptGen.Compiler.Formats.Keywords;

/// <summary>Finds the keywords of one file: <c>[UPPER CASE]</c>, or the matches of its <c>KeywordPattern</c>.</summary>
internal sealed class KeywordScanner
{
    private static readonly TimeSpan MostForMatch = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MostForFile = TimeSpan.FromSeconds(4);

    private readonly ParseContext _context;
    private readonly Stopwatch _matching = new();
    private readonly Dictionary<string, string> _spellings = new(Names.InAnySpelling);

    // Null once the pattern has failed, so that it fails only once.
    private Regex? _regex;

    public KeywordScanner(ParseContext context)
    {
        _context = context;
        try
        {
            _regex = context.KeywordPattern is { } pattern ? new(pattern, RegexOptions.CultureInvariant, MostForMatch) : null;
        }
        catch (ArgumentException e)
        {
            Refuse(
                context.File.Top,
                $"is no .NET regular expression: {e.Message.TrimEnd('.').OnOneLine().Clipped(200)}. "
                    + "Correct it; in a project file, ';' is written %3B."
            );
        }

        FindMatches(context.File.Top);
    }

    /// <summary>The name in a keyword as it is written, or an empty string where it has none.</summary>
    public static string NameOf(string written, bool hasPattern)
    {
        if (hasPattern)
        {
            return new([.. written.Where(c => c.IsWordPart() || c == '_')]);
        }

        return written is ['[', .. var inner, ']'] ? inner.Trim() : "";
    }

    /// <summary>The keywords in a line, or in part of one, each with the span of all of its text.</summary>
    public List<NameExpr> Find(Span line)
    {
        var found = _context.KeywordPattern is null ? FindBracketed(line) : FindMatches(line);
        found.ForEach(keyword => _spellings[keyword.Name] = keyword.Name);
        return found;
    }

    public List<NameExpr> FindInLines(Span lines)
    {
        var found = new List<NameExpr>();
        for (var start = lines.Start; start < lines.End; )
        {
            var lineBreak = lines.File.Text.Find("\n", start, lines.End);
            var end = lineBreak < 0 ? lines.End : lineBreak;
            found.AddRange(Find(lines.File.Span(start, end)));
            start = end + 1;
        }

        return found;
    }

    /// <summary>A name of the front matter, as the keywords found so far spell it.</summary>
    public string Spell(string name) => _spellings.TryGetValue(name, out var spelled) ? spelled : name;

    private static bool IsKeywordPart(char c) => c is (>= 'A' and <= 'Z') or (>= '0' and <= '9') or ' ' or '_' or '|' || c.IsPastedSpace();

    private List<NameExpr> FindBracketed(Span line)
    {
        var text = line.File.Text;
        var found = new List<NameExpr>();
        for (var open = text.Find("[", line.Start, line.End); open >= 0; open = text.Find("[", open + 1, line.End))
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            var close = open + 1;
            var hasLetter = false;
            while (close < line.End && IsKeywordPart(text[close]))
            {
                hasLetter |= char.IsLetter(text[close]);
                close++;
            }

            if (hasLetter && close < line.End && text[close] == ']' && text.At(close + 1) != '(')
            {
                var span = line.File.Span(open, close + 1);
                if (!span.Text.Any(Scanning.IsPastedSpace) || _context.TryCorrect(span, Correction.RetypeSpaces))
                {
                    found.Add(new(span, NameOf(span.Text.WithPlainSpaces(), hasPattern: false)));
                }
            }
        }

        return found;
    }

    private List<NameExpr> FindMatches(Span line)
    {
        var found = new List<NameExpr>();
        try
        {
            _matching.Start();
            for (var match = _regex?.Match(CorrectPastedSpaces(line)); match is not null; match = match.NextMatch())
            {
                _context.Cancellation.ThrowIfCancellationRequested();
                if (_matching.Elapsed > MostForFile)
                {
                    RefuseAsSlow(line);
                    break;
                }

                if (!match.Success)
                {
                    break;
                }

                var span = line.File.Span(line.Start + match.Index, line.Start + match.Index + match.Length);
                if (match.Length == 0)
                {
                    Refuse(
                        span,
                        "matches empty text, which cannot be a keyword. "
                            + "Make it match at least one character, with '+' in place of '*', say."
                    );
                    break;
                }

                if (NameOf(match.Value, hasPattern: true) is { Length: > 0 } name)
                {
                    found.Add(new(span, name));
                }
            }
        }
        catch (RegexMatchTimeoutException)
        {
            RefuseAsSlow(line);
        }

        _matching.Stop();
        return found;
    }

    // A pattern that spells a space does not match a pasted one.
    private string CorrectPastedSpaces(Span line)
    {
        var typed = line.Text;
        var plain = typed.WithPlainSpaces();
        var findsMore = plain != typed && _regex is { } regex && regex.Matches(plain).Count > regex.Matches(typed).Count;
        return findsMore && _context.TryCorrect(line, Correction.RetypeSpaces) ? plain : typed;
    }

    private void RefuseAsSlow(Span line) =>
        Refuse(line, "takes too long to match here. Simplify it: a repetition inside another, as in '(a+)+', can backtrack without end.");

    // One item can give its pattern to many files, and there is one thing to correct.
    private void Refuse(Span span, string problem)
    {
        _regex = null;
        _context.Diagnostics.Add(
            new(Rules.InvalidItem, span.Location, $"The PromptFile item's KeywordPattern {_context.KeywordPattern?.Quoted()} {problem}")
            {
                Identity = nameof(ParseContext.KeywordPattern) + _context.KeywordPattern,
            }
        );
    }
}
