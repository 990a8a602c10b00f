using System.Text.RegularExpressions;

namespace PromptGen.Compiler.Diagnostics;

/// <summary>A diagnostic's "did you mean", as a change to its file. Only an editor asks, so a build pays nothing.</summary>
/// <param name="Typed">What to replace.</param>
/// <param name="Meant">What to put there.</param>
internal sealed record Suggestion(Span Typed, string Meant)
{
    // A longer span is a whole statement, whose slip is near its start.
    private const int LongestSearch = 400;
    private const int MostWords = 12;

    private static readonly Regex Question = new(@"Did you mean '(?<meant>.+?)'\?", RegexOptions.RightToLeft);
    private static readonly Regex Parts = new(@"^(?<before>@|//)?(?<word>.*?)(?<after>:)?$");

    /// <summary>What the diagnostic asks whether you meant, if it asks.</summary>
    public static string? MeantBy(Diagnostic diagnostic)
    {
        // These quote the prompt's own text, which may ask the same.
        var (rule, _, message) = diagnostic.Original ?? diagnostic;
        var quotesPrompt = rule.Id == Rules.ExampleFailed.Id || rule.Id == Rules.ExampleDiffers.Id;
        return !quotesPrompt && Question.Match(message) is { Success: true } match ? match.Groups["meant"].Value : null;
    }

    /// <summary>The changes that would put <paramref name="meant"/> in place of some words of a span, likeliest first.</summary>
    public static IEnumerable<Suggestion> Within(Span span, string meant)
    {
        var parts = Parts.Match(meant).Groups;
        var (before, word, after) = (parts["before"].Value, parts["word"].Value, parts["after"].Value);
        var lower = word.ToLowerInvariant();
        var nearestFirst = Phrases(span)
            .OrderBy(phrase => Spelling.Distance(phrase.Text.ToLowerInvariant(), lower))
            .ThenByDescending(phrase => phrase.End - phrase.Start);
        return nearestFirst.Select(phrase => WithMarks(phrase, before, meant, after)).Where(change => change.Typed.Text != change.Meant);
    }

    // Each run of whole words, since an option, a heading or a keyword may have several.
    private static IEnumerable<Span> Phrases(Span span)
    {
        var text = span.File.Text;
        var limit = Math.Min(span.End, span.Start + LongestSearch);
        bool IsInWord(int at) => at >= span.Start && at < limit && (text[at] == '_' || text[at].IsWordPart());

        var offsets = Enumerable.Range(span.Start, limit - span.Start + 1).ToList();
        var starts = offsets.FindAll(at => IsInWord(at) && !IsInWord(at - 1));
        var ends = offsets.FindAll(at => !IsInWord(at) && IsInWord(at - 1));
        return starts.SelectMany((start, i) => ends.Skip(i).Take(MostWords).Select(end => span.File.Span(start, end))).Append(span);
    }

    // The marks around the word may be typed already, or missing, or out of place.
    private static Suggestion WithMarks(Span word, string before, string meant, string after)
    {
        var text = word.File.Text;
        var mark = before.Length > 0 ? before : "@";
        var gap = before.Length > 0 ? text.SkipBlanksBack(word.Start) : word.Start;
        var start = gap >= mark.Length && text.HasAt(gap - mark.Length, mark) ? gap - mark.Length : word.Start;
        if (after.Length == 0)
        {
            return new(word with { Start = start }, meant);
        }

        var next = text.SkipBlanks(word.End, text.Length);
        var end = text.HasAt(next, after) ? text.SkipBlanks(next + after.Length, text.Length) : next;
        var endsLine = text.At(end) is '\n' or '\0';
        return new(word.File.Span(start, end), endsLine ? meant : meant + " ");
    }
}
