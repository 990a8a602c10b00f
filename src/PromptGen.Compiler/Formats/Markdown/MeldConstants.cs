using System.Text;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>
/// One file's <c>@text</c> and <c>@path</c> constants. A null result means that an error was reported, here or at the constant.
/// </summary>
internal sealed class MeldConstants(DiagnosticBag diagnostics)
{
    // Constants that double each other would otherwise fill the memory.
    private long _filledCharacters;

    public Dictionary<string, string?> Texts { get; } = [];

    public Dictionary<string, (string Path, bool FromProject)?> Folders { get; } = [];

    /// <summary>Replaces each <c>{{name}}</c> in a text that stands at <paramref name="span"/>.</summary>
    public string? Fill(string text, Span span)
    {
        var result = new StringBuilder();
        var done = 0;
        for (var open = text.Find("{{", 0, text.Length); open >= 0; open = text.Find("{{", open + 1, text.Length))
        {
            var start = text.SkipSpaces(open + 2, text.Length);
            start += text.At(start) == '$' ? 1 : 0;
            var end = text.SkipName(start, text.Length);
            var close = text.SkipSpaces(end, text.Length);
            if (end == start || !text.HasAt(close, "}}"))
            {
                continue;
            }

            var name = text[start..end];
            if (!Texts.TryGetValue(name, out var value))
            {
                var cure = $"Put '@text {name.Clipped(Limits.NameLength)} = \"...\"' above it in this file.";
                var advice = Spelling.Suggest(name, Texts.Keys, cure);
                diagnostics.Add(
                    Rules.InvalidDirective,
                    Within(span, text, open, close + 2),
                    $"{name.Quoted()} is no constant, and this directive is read when the project builds. {advice}"
                );
            }

            if (value is null || !Spend(value.Length, span))
            {
                return null;
            }

            result.Append(text, done, open - done).Append(value);
            done = close + 2;
        }

        return result.Append(text, done, text.Length - done).ToString();
    }

    /// <summary>Resolves the <c>$name</c> that a path may start with.</summary>
    public (string Path, bool FromProject)? Locate(string path, Span span)
    {
        var end = path.At(1) is '.' or '~' ? 2 : path.SkipName(1, path.Length);
        if (path.At(0) != '$' || end == 1 || (end < path.Length && path[end] is not ('/' or '\\')))
        {
            return (path, false);
        }

        var name = path[1..end];
        var rest = path[end..];
        if (name is "PROJECTPATH" or ".")
        {
            var below = rest.TrimStart('/', '\\');
            return (below.Length > 0 ? below : ".", true);
        }

        if (Folders.TryGetValue(name, out var known))
        {
            if (known is not var (folder, fromProject) || !Spend(folder.Length, span))
            {
                return null;
            }

            var joined = folder == "." && rest.Length > 1 ? rest[1..] : folder.TrimEnd('/') + rest;
            return (joined, fromProject);
        }

        if (name is "HOMEPATH" or "~")
        {
            diagnostics.Add(
                Rules.UnsupportedMeld,
                Within(span, path, 0, end),
                $"'${name}' is not supported, because the prompt would differ from one machine to the next. "
                    + "Move the file into the project, or name its folder in a PromptIncludeDir item."
            );
        }
        else
        {
            var constants = Folders.Keys.Prepend("PROJECTPATH").Select(key => "$" + key);
            var cure = $"Put '@path {name.Clipped(Limits.NameLength)} = \"$PROJECTPATH/...\"' above it in this file.";
            var advice = Spelling.Suggest(path[..end], constants, cure);
            diagnostics.Add(Rules.InvalidDirective, Within(span, path, 0, end), $"{path[..end].Quoted()} is no path constant. {advice}");
        }

        return null;
    }

    // A text that has had escapes or constants replaced no longer lines up with its span.
    private static Span Within(Span span, string text, int start, int end) =>
        span.File.Text.HasAt(span.Start, text[..end]) ? span.File.Span(span.Start + start, span.Start + end) : span;

    private bool Spend(int characters, Span span)
    {
        var wasWithin = _filledCharacters <= Limits.FileBytes;
        _filledCharacters += characters;
        if (wasWithin && _filledCharacters > Limits.FileBytes)
        {
            diagnostics.Add(
                Rules.Limit,
                span,
                "With its constants filled in, this file passes the limit of 8 MiB here. Use them fewer times."
            );
        }

        return _filledCharacters <= Limits.FileBytes;
    }
}
