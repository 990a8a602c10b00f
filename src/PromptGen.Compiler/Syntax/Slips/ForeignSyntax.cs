using System.Text.RegularExpressions;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Syntax.Slips;

/// <summary>Watches the lines that a parser sends as text for the tags and role lines of other syntaxes. It warns once of each.</summary>
/// <param name="context">The file.</param>
/// <param name="tagCure">How this syntax branches and loops.</param>
/// <param name="roleCure">How it starts a message.</param>
internal sealed class ForeignSyntax(ParseContext context, string tagCure, string roleCure)
{
    public const string UseMarkdown = "Move the prompt to a .md file, which has @if, @foreach and role lines.";

    private const int LongestTag = 400;

    private readonly ForeignRoles _roles = new();
    private bool _hasTag;

    /// <summary>The syntax reads Markdown's directives and role lines itself, and warns of those that it leaves as text.</summary>
    public bool IsMarkdown { get; init; }

    /// <summary>Reads the lines of a Markdown text that are not code, and for which <paramref name="isSent"/> holds.</summary>
    public void ReadAll(Span body, Func<int, bool> isSent)
    {
        var code = new CodeMap(body);
        foreach (var line in Lines.Of(body.File.Text, body.Start))
        {
            ReadLine(body.File.Span(line.Start, line.End), offset => code.ReadTo(offset) is null && isSent(offset));
        }
    }

    /// <summary>Reads a line outside fenced code.</summary>
    public void ReadLine(Span line)
    {
        CodeMap? code = null;
        ReadLine(line, offset =>
        {
            code ??= new(line);
            return code.ReadTo(offset) is null;
        });
    }

    public void Finish(bool hasOwnRoles)
    {
        if (_roles.Find(hasOwnRoles) is { } line)
        {
            context.Report(Rules.RoleAsText, line, $"{line.Quoted()} starts no message here, so it is sent as text. {roleCure}");
        }
    }

    private void ReadLine(Span line, Func<int, bool> isProse)
    {
        var content = line.Trim();
        if (content.Start == content.End)
        {
            return;
        }

        _roles.Read(line, content, isProse, readsAtLines: !IsMarkdown);
        if (!_hasTag && FindTag(content, isProse) is { } tag)
        {
            _hasTag = true;
            context.Report(
                Rules.ForeignTag,
                tag,
                $"{tag.Quoted()} is a tag of another syntax, so it is sent as text. {tagCure} If it is meant as text, put it in backticks."
            );
        }
    }

    private Span? FindTag(Span line, Func<int, bool> isProse)
    {
        var text = line.File.Text;
        if (!IsMarkdown && text[line.Start] == '@' && MatchAt(Patterns.Blade, line, line.Start) is { } directive && isProse(line.Start))
        {
            return directive;
        }

        for (var at = text.Find("{", line.Start, line.End); at >= 0; at = text.Find("{", at + 1, line.End))
        {
            if (text.At(at + 1) is '%' or '#' && MatchAt(Patterns.Jinja, line, at) is { } tag && isProse(at))
            {
                return tag;
            }
        }

        return null;
    }

    private static Span? MatchAt(Regex pattern, Span line, int at)
    {
        var match = pattern.Match(line.File.Text, at, Math.Min(LongestTag, line.End - at));
        return match.Success ? line.File.Span(at, at + match.Length) : null;
    }

    // A class of their own, so that a file with nothing like a tag never builds them.
    private static class Patterns
    {
        public static readonly Regex Jinja = new(@"^(\{%[-+~]?\s*[a-zA-Z_]{2,}\b(.*?%\}|[^}]*$)|\{#\s.*?\s#\})");
        public static readonly Regex Blade = new(@"^@((if|unless|isset|foreach|forelse|messages) ?\(!?\$\w|include\(['""]).*");
    }
}
