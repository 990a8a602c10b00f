using System.Text.RegularExpressions;

namespace PromptGen.Compiler.Syntax.Templates;

/// <summary>Finds Prompty's role lines and images in the text between a template's tags.</summary>
internal sealed class ChatMarks
{
    // In the mask, these stand for each character of a statement or a comment, and of a value's tag.
    private const char Statement = '\u0001';
    private const char Value = '\u0002';

    private static readonly Regex Label = new(@"^#?(?>[ \t]*)(?<role>(?>[A-Za-z]+|\u0002+))(\[.*\])?:$");
    private static readonly Regex Image = new(@"!\[(?>[^\[\]\n\u0001]*)\]\((?> *)(?<value>(?>\u0002+))(?> *)\)");

    private readonly ParseContext _context;
    private readonly List<Tag> _tags;
    private readonly Dictionary<int, Tag> _values;
    private readonly string _mask;

    public ChatMarks(ParseContext context, List<Tag> tags)
    {
        _context = context;
        _tags = tags;
        _values = tags.Where(tag => tag is { Kind: TagKind.Print, IsClosed: true }).ToDictionary(tag => tag.Span.Start);
        var mask = context.Body.Text.Replace(Statement, '?').Replace(Value, '?').ToCharArray();
        foreach (var (kind, span, _) in tags)
        {
            mask.AsSpan(span.Start - context.Body.Start, span.End - span.Start).Fill(kind == TagKind.Print ? Value : Statement);
        }

        _mask = new(mask);
    }

    /// <summary>The tags in order, with each role line and image in place of the tags inside it.</summary>
    public List<Tag> Merge(bool hasImages)
    {
        var marks = Lines.Of(_mask).SelectMany(RolesOn).Concat(hasImages ? FindImages() : []);
        var merged = new List<Tag>();
        foreach (var tag in marks.Concat(_tags).OrderBy(tag => tag.Span.Start))
        {
            if (merged.Count == 0 || tag.Span.Start >= merged[^1].Span.End)
            {
                merged.Add(tag);
            }
        }

        return merged;
    }

    private Span SpanOf(int start, int length) => _context.File.Span(_context.Body.Start + start, _context.Body.Start + start + length);

    private Tag? ValueAt(Span span) => _values.TryGetValue(span.Start, out var tag) && tag.Span.End == span.End ? tag : null;

    // Statements may share the line, as in '{% if own %}assistant:{% else %}user:{% endif %}'.
    private List<Tag> RolesOn(Line line)
    {
        _context.Cancellation.ThrowIfCancellationRequested();
        var roles = new List<Tag>();
        var start = line.Start;
        foreach (var piece in _mask[line.Start..line.End].Split(Statement))
        {
            if (piece.Trim(' ', '\t') is { Length: > 0 } label)
            {
                if (ReadLabel(label, _mask.SkipSpaces(start, line.End)) is not { } role)
                {
                    return [];
                }

                roles.Add(role);
            }

            start += piece.Length + 1;
        }

        return roles;
    }

    private Tag? ReadLabel(string label, int start)
    {
        if (Label.Match(label).Groups["role"] is not { Success: true } role)
        {
            return null;
        }

        var line = SpanOf(start, label.Length);
        var name = SpanOf(start + role.Index, role.Length);
        if (ValueAt(name) is { } value)
        {
            return new(TagKind.RoleValue, line, value.Code);
        }

        var word = role.Value.ToLowerInvariant();
        return RoleNode.LineRoles.Contains(word) || word == "tool" || role.Value == "function" ? new(TagKind.Role, line, name) : null;
    }

    private IEnumerable<Tag> FindImages()
    {
        foreach (var image in Image.Matches(_mask).Cast<Match>())
        {
            var address = image.Groups["value"];
            if (ValueAt(SpanOf(address.Index, address.Length)) is { } value)
            {
                yield return new(TagKind.Image, SpanOf(image.Index, image.Length), value.Code);
            }
        }
    }
}
