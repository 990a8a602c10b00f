using System.Text.RegularExpressions;
using PromptGen.Answers.Fitting;
using PromptGen.Answers.Shapes;
using PromptGen.Answers.Syntax;

namespace PromptGen.Answers.Finding;

/// <summary>Tells a value that was meant as an answer, right or wrong, from brackets in prose.</summary>
internal static partial class Attempts
{
    public static bool Is(Found found, Shape shape, bool isOnlyText)
    {
        var item = shape.Kind == ShapeKind.List ? shape.Item?.Shape ?? shape : shape;
        return found.Value switch
        {
            null => found.IsUnclosed || StandsAlone(found) || MentionsMember(found.Source.Span, item),
            WordNode word => IsWordAttempt(word, shape, isOnlyText),
            QuotedNode => isOnlyText || shape.Kind is not (ShapeKind.Object or ShapeKind.Map),
            _ when isOnlyText => true,
            _ when item.Kind == ShapeKind.Object && HasMember(found.Value, item) => true,
            ObjectNode json => IsObjectAttempt(json, found, item),
            ListNode list => IsListAttempt(list, found, shape),
            _ => false,
        };
    }

    /// <summary>Whether it has its lines to itself.</summary>
    public static bool StandsAlone(Found found) => LineBefore(found).IsWhiteSpace() && EndsLine(found);

    public static bool EndsLine(Found found)
    {
        var end = found.Trail.AsSpan().IndexOf('\n');
        var rest = (end < 0 ? found.Trail : found.Trail.AsSpan(0, end)).Trim(" \t\r.`*");
        return rest.IsEmpty || rest is ['<', '/' or '|', ..];
    }

    private static ReadOnlySpan<char> LineBefore(Found found)
    {
        var line = found.Lead.AsSpan(found.Lead.LastIndexOf('\n') + 1).Trim(" \t`*");
        return line is ['<', .., '>'] ? "" : line;
    }

    // "Sorry" fits a string too, so words alone answer only a type that can tell.
    private static bool IsWordAttempt(WordNode word, Shape shape, bool isOnlyText) =>
        word.IsNull
        || shape.Kind is ShapeKind.Enum or ShapeKind.Boolean or ShapeKind.Whole or ShapeKind.Fraction
        || (isOnlyText && word.IsLiteral)
        || (isOnlyText && shape.Kind == ShapeKind.Converted && shape.Type.IsValueType);

    private static bool IsObjectAttempt(ObjectNode json, Found found, Shape item)
    {
        if (json.Entries.Exists(entry => entry.Key == AnswerSchema.WrapperKey || WrapperKeys.IsError(entry.Key)))
        {
            return true;
        }

        if (item.Kind == ShapeKind.Object && item.Members.Count + item.Derived.Count > 0)
        {
            return json.Entries is [{ Value: ListNode { Items: [] } }] && StandsAlone(found);
        }

        return StandsAlone(found) || (json.Entries.Count > 0 && !found.Repairs.HasFlag(AnswerRepairs.BareWords));
    }

    private static bool IsListAttempt(ListNode list, Found found, Shape shape)
    {
        var isIndexOrLink = (found.Lead.Length > 0 && char.IsLetterOrDigit(found.Lead[^1])) || found.Trail is ['(', ..];
        var isCheckBox = found.Source.Span is "[ ]" or "[x]" or "[X]";
        if (isIndexOrLink || isCheckBox || shape.Kind is ShapeKind.Object or ShapeKind.Map)
        {
            return false;
        }

        var isPlainlyJson = list.Items.Exists(item => item is not WordNode);
        if (isPlainlyJson)
        {
            return TakesList(shape) || StandsAlone(found);
        }

        // Numbers and words in brackets are also citations, ranges and remarks.
        if (Cues.Cites(found.Lead) || !(EndsLine(found) || (found.Trail is [' ', '(', ..] && list.Items.Count > 1)))
        {
            return false;
        }

        var before = LineBefore(found);
        if (before.IsEmpty || before is [.., ':'])
        {
            var isFenced = found.Lead.AsSpan().TrimEnd() is [.., '`'];
            return list.Items.Count != 1 || isFenced || Cues.Introduces(found.Lead) || Cues.Announces(found.Lead);
        }

        var followsVerb = before.EndsWith(" is", StringComparison.Ordinal) || before.EndsWith(" are", StringComparison.Ordinal);
        return TakesList(shape) && (followsVerb || Cues.Introduces(found.Lead)) && (list.Items.Count > 1 || Cues.Announces(found.Lead));
    }

    private static bool TakesList(Shape shape) => shape.Kind is ShapeKind.List or ShapeKind.Any or ShapeKind.Converted;

    private static bool HasMember(Node node, Shape shape) =>
        node switch
        {
            ObjectNode json => json.Entries.Exists(entry => shape.Knows(entry.Key) || HasMember(entry.Value, shape)),
            ListNode list => list.Items.Exists(item => HasMember(item, shape)),
            _ => false,
        };

    private static bool MentionsMember(ReadOnlySpan<char> source, Shape shape)
    {
        if (shape.Kind != ShapeKind.Object)
        {
            return source.ContainsAny('"', '\'', '“');
        }

        foreach (var word in Word().EnumerateMatches(source))
        {
            if (shape.Knows(source.Slice(word.Index, word.Length).ToString()))
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"[\w-]+")]
    private static partial Regex Word();
}
