namespace PromptGen.Compiler.Syntax.Slips;

/// <summary>Warns of settings at the top of a file that has no front matter, since they are sent as text.</summary>
internal static class StrayFrontMatter
{
    private const int MostLines = 200;

    private static readonly (string Opener, string Closer)[] Comments =
    [
        ("{{--", "--}}"),
        ("<!--", "-->"),
        ("<%#", "%>"),
        ("{#", "#}"),
        ("/*", "*/"),
        ("//", "\n"),
        ("[//]:", "\n"),
        ("[comment]:", "\n"),
        ("#", "\n"),
    ];

    public static void Check(ParseContext context)
    {
        var file = context.File;
        var text = file.Text;
        var top = file.Span(0, text.Length).Trim().Start;
        var start = SkipComments(file, top);
        var opener = Lines.At(text, start);
        var isToml =
            text.HasAt(start, "+++\n") && text.Contains('=') && text.Find("\n+++", start, text.Length) > text.Find("=", start, text.Length);
        if (isToml)
        {
            context.Report(
                Rules.FrontMatterAsText,
                file.Span(start, opener.End),
                "Front matter is YAML, so these settings are sent as text. Write them as 'key: value', between two lines of '---'."
            );
            return;
        }

        var hasOpener = IsRule(text, opener);
        if (start == text.Length || !(hasOpener || IsKnownKey(text, opener)))
        {
            return;
        }

        var lines = Lines.Of(text, hasOpener ? opener.Next : start).Where(line => !line.IsBlank).Take(MostLines).ToList();
        var keys = lines.TakeWhile(line => !IsRule(text, line) && IsYaml(text, line)).ToList();
        var closer = lines.Count > keys.Count && IsRule(text, lines[keys.Count]) ? lines[keys.Count] : (Line?)null;

        // After a heading, or with a rule missing, only a key of ours shows that these are settings and not data for the model.
        var isFramed = hasOpener && closer is not null && text[top] != '#';
        var hasSettings = keys.Exists(line => IsKnownKey(text, line) || (isFramed && IsLowerCaseKey(text, line)));
        if (!hasSettings || (closer is null && !(hasOpener && start == top)))
        {
            return;
        }

        var first = file.Span(opener.Content, opener.End).Trim();
        Span? last = closer is { } rule ? file.Span(rule.Content, rule.End).Trim() : null;
        var (span, problem, cure) = Diagnose(first, hasOpener, followsComment: start > top, last);
        context.Report(
            Rules.FrontMatterAsText,
            span,
            $"This is not read as front matter, because {problem}. So its settings have no effect, and are sent as text. {cure}"
        );
    }

    private static (Span Span, string Problem, string Cure) Diagnose(Span opener, bool hasOpener, bool followsComment, Span? closer)
    {
        const string Dashes = "Write exactly '---', at the start of the line.";
        if (!hasOpener)
        {
            return (opener, "no line of dashes opens it", "Put a line of '---' above it.");
        }

        if (followsComment)
        {
            return (opener, "a comment stands before it", "Move that below the front matter, or into it after a '#'.");
        }

        if (opener.Text != "---" || opener.File.Text.At(opener.Start - 1) is not ('\n' or '\0'))
        {
            return (opener, "its first line is not three dashes", Dashes);
        }

        return closer is { } last
            ? (last, "its last line is not three dashes", Dashes)
            : (opener, "it is never closed", "Put a line of '---' below it.");
    }

    private static int SkipComments(SourceFile file, int at)
    {
        var text = file.Text;
        while (Array.Find(Comments, comment => text.HasAt(at, comment.Opener)) is { Closer: { } closer })
        {
            var end = text.Find(closer, at + 1, text.Length);
            at = file.Span(end < 0 ? text.Length : end + closer.Length, text.Length).Trim().Start;
        }

        return at;
    }

    // Editors turn dashes into longer ones.
    private static bool IsRule(string text, Line line)
    {
        var end = text.SkipBlanks(line.Content, line.End);
        var start = end;
        while (end < line.End && text[end] is '-' or '\u2013' or '\u2014' or '\u2212')
        {
            end++;
        }

        if (end > start && text.HasAt(end, "yaml"))
        {
            end += "yaml".Length;
        }

        return end > start && text.SkipBlanks(end, line.End) == line.End;
    }

    private static bool IsYaml(string text, Line line) =>
        line.Indent > 0 || text[line.Start] is '#' or '-' || FrontMatter.KeyEnd(text, line) >= 0;

    private static bool IsLowerCaseKey(string text, Line line) => FrontMatter.KeyEnd(text, line) >= 0 && char.IsLower(text[line.Content]);

    // 'Model: Corolla' and 'Description: ...' are as likely to be data.
    private static bool IsKnownKey(string text, Line line)
    {
        var colon = FrontMatter.KeyEnd(text, line);
        var key = colon < 0 ? null : KnownKeys.InAnySpelling(text[line.Content..colon].TrimEnd());
        if (key == "temperature" && text.At(text.SkipSpaces(colon + 1, line.End)) == '0')
        {
            return true;
        }

        return key is not null && (char.IsLower(text[line.Content]) || key.Contains('_'));
    }
}
