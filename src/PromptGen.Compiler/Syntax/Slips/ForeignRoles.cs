using System.Text.RegularExpressions;

namespace PromptGen.Compiler.Syntax.Slips;

/// <summary>
/// Tells other tools' role lines from an example dialogue. A tag such as <c>&lt;message role="user"&gt;</c> is never prose.
/// A label such as <c>User:</c> often is, so it counts only where the labels divide the whole prompt.
/// </summary>
internal sealed class ForeignRoles
{
    private const int LongestLine = 200;

    private readonly List<Label> _labels = [];
    private Span? _tag;
    private int _lines;

    /// <param name="Span">The line.</param>
    /// <param name="Role">As it is typed.</param>
    /// <param name="Number">Among the lines that are not blank, from one.</param>
    /// <param name="IsAlone">No text follows it on its line.</param>
    private sealed record Label(Span Span, string Role, int Number, bool IsAlone)
    {
        public bool IsSystem => Role.EqualsIgnoringCase("system") || Role.EqualsIgnoringCase("developer");

        public bool IsUser => Role.EqualsIgnoringCase("user") || Role.EqualsIgnoringCase("human");

        public bool IsLowerCase => char.IsLower(Role[0]);
    }

    public void Read(Span line, Span content, Func<int, bool> isProse, bool readsAtLines)
    {
        _lines++;
        var text = line.File.Text;
        var first = text[content.Start];
        var length = Math.Min(content.End - content.Start, LongestLine);

        // Under 'user:', an indented key shows that both are data.
        if (content.Start > line.Start && _labels is [.., { IsAlone: true } above] && above.Number == _lines - 1 && IsKey(content))
        {
            _labels.RemoveAt(_labels.Count - 1);
        }

        var message = _tag is null ? text.Find("<message ", content.Start, content.End) : -1;
        if (message > content.Start)
        {
            ReadTag(content with { Start = message }, isProse);
        }
        else if (first is '<' or '{' || (first == '@' && readsAtLines))
        {
            ReadTag(content, isProse);
        }
        else if (StartsWithRole(content))
        {
            var label = Patterns.Label.Match(text, content.Start, length);
            if (label.Success && isProse(content.Start))
            {
                var span = content with { End = content.Start + label.Length };
                _labels.Add(new(span, label.Groups["role"].Value, _lines, IsAlone: label.Length == length));
            }
        }
    }

    /// <summary>The first line that is meant to start a message, if one is.</summary>
    public Span? Find(bool hasOwnRoles)
    {
        if (_tag is not null || hasOwnRoles || _labels.Count == 0)
        {
            return _tag;
        }

        var first = _labels[0];
        var hasUser = _labels.Exists(label => label.IsUser);
        var opensPrompt = first.Number == 1 && (first.IsSystem ? first.IsAlone || hasUser : first.IsAlone && first.IsLowerCase);

        // Prompty takes the text before its first role line for the system message.
        var isPrompty = first is { IsAlone: true, IsLowerCase: true } && hasUser && (first.IsSystem || _labels.Count == 1);
        return opensPrompt || isPrompty ? first.Span : null;
    }

    private void ReadTag(Span rest, Func<int, bool> isProse)
    {
        var length = Math.Min(rest.End - rest.Start, LongestLine);
        if (_tag is not null || !MayHoldRole(rest, length))
        {
            return;
        }

        var tag = Patterns.Tag.Match(rest.File.Text, rest.Start, length);
        if (tag.Success && isProse(rest.Start))
        {
            _tag = rest with { End = rest.Start + tag.Length };
        }
    }

    private static bool IsKey(Span content) => FrontMatter.KeyEnd(content.File.Text, Lines.At(content.File.Text, content.Start)) >= 0;

    private static bool MayHoldRole(Span content, int length) =>
        content.File.Text[content.Start] != '{' || content.File.Text.Find("role", content.Start, content.Start + length) >= 0;

    private static bool StartsWithRole(Span content)
    {
        var text = content.File.Text;
        var start = content.Start;
        while (start < content.End && text[start] is '#' or ' ' or '[' or '*')
        {
            start++;
        }

        var end = text.SkipName(start, content.End);
        return end - start is >= 4 and <= 9 && text.At(text.SkipSpaces(end, content.End)) is ':' or '[' or ']';
    }

    private static class Patterns
    {
        private const string Roles = "(?<role>system|developer|user|human|assistant)";

        public static readonly Regex Label = new(
            $@"^([#*]* *{Roles} *(\[[^\]]*\])? *:\**|\[(?-i:{Roles})\]$)",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );

        public static readonly Regex Tag = new(
            $@"^(<message\s[^>]*\brole\s*=[^>]*>?"
                + $@"|(<\|\w+\|>)*<\|(im_start|start_header_id)\|>\s*{Roles}|<\|{Roles}\|>|<start_of_turn>\w+|<<SYS>>"
                + $@"|\{{\{{#?\s*(role|message role=)\s*[""']\w+[""']\s*\}}\}}|@{Roles}:?$)",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );
    }
}
