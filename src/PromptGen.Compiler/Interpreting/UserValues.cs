using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Shared;

namespace PromptGen.Compiler.Interpreting;

/// <summary>
/// Reads the data that stands for the user's own types as the generated code reads the real ones. Other values pass through.
/// </summary>
internal sealed class UserValues(Guesses guesses, Func<Value, string> pathOf)
{
    /// <summary>A scalar as its YAML or JSON type has it.</summary>
    public static object? Plain(object? content) => content is DataScalar scalar ? ValueReader.Untyped(scalar) : content;

    public static string TextOf(object? content) => content is DataScalar scalar ? scalar.Text : Semantics.Print(content);

    public object? Member(object? owner, string identifier)
    {
        if (owner is Fields fields)
        {
            var given = fields.Entries.FirstOrDefault(entry => Names.Pascal(entry.Key).EqualsIgnoringCase(identifier));
            if (given.Key is not null)
            {
                return given.Value;
            }
        }

        var moment = owner is DataScalar text ? ValueReader.Parse(text.Text, new(TypeKind.DateTime)) as DateTimeOffset? : null;
        if (guesses.IsNaive)
        {
            return null;
        }

        return (owner, identifier) switch
        {
            (not null, "Count" or "Length") => Semantics.Count(owner is DataScalar counted ? counted.Text : owner),
            (Fields map, "Keys") => map.Entries.Select(entry => KeyOf(entry.Key)).ToList<object?>(),
            (Fields map, "Values") => map.Entries.Select(entry => entry.Value).ToList(),
            (_, "Year") => moment?.Year,
            (_, "Month") => moment?.Month,
            (_, "Day") => moment?.Day,
            _ => null,
        };
    }

    /// <summary>A dictionary's key, which may be of any type.</summary>
    public static DataScalar KeyOf(string key) =>
        DataScalar.Plain(default, key) is { IsNull: false } plain ? plain : DataScalar.String(default, key);

    public object? AsPrintable(Value value, object? content, string? format)
    {
        if (content is Fields or IReadOnlyList<object?>)
        {
            throw new RenderException($"{Evaluator.NameOf(value)} is printed, but it is given a list or an object");
        }

        if (content is not DataScalar scalar || guesses.IsNaive)
        {
            return Plain(content);
        }

        if (format is not null)
        {
            return Moment(scalar) ?? (scalar.Value is long or double ? AsNumber(value, scalar) : Plain(scalar));
        }

        // A decimal keeps its zeros.
        var exact = scalar.Value is double ? ValueReader.Parse(scalar.Text, new(TypeKind.Decimal)) : null;
        var differs = exact is not null && Semantics.Print(exact) != Semantics.Print(scalar.Value);
        return differs && !Guess(DoubtKind.Double, value, isLikely: Semantics.Print(exact) != scalar.Text) ? exact : Plain(scalar);
    }

    /// <summary>The arguments of a call, each as what its function takes.</summary>
    public IReadOnlyList<object?> AsArguments(Call call, IReadOnlyList<object?> contents)
    {
        if (call.Function.Comparison is Comparison.Equal or Comparison.NotEqual && !guesses.IsNaive)
        {
            var namesMember =
                GuessSameMember(call.Arguments[0], contents[0], contents[1])
                || GuessSameMember(call.Arguments[1], contents[1], contents[0]);
            if (namesMember)
            {
                return [true, true];
            }
        }

        object? Adapt(Value argument, int index) =>
            AsArgument(call.Function.TakesAt(index), argument, contents[index], contents[^(index + 1)]);
        return [.. call.Arguments.Select(Adapt)];
    }

    // Of two arguments, the other is the one that this is compared with.
    private object? AsArgument(Takes takes, Value value, object? content, object? other) =>
        takes switch
        {
            Takes.Bound or Takes.Whole when content is long number and >= int.MinValue and <= int.MaxValue => (int)number,
            Takes.Whole when Plain(content) is not (null or int) => throw new RenderException(
                $"{Evaluator.NameOf(value)} is given no whole number"
            ),
            Takes.Held or Takes.Present or Takes.Emptiable => Plain(content),
            Takes.Moment => content is DataScalar date ? Moment(date) ?? date.Text : content,
            Takes.Number => AsNumber(value, content),
            Takes.Formatted => AsPrintable(value, content, other as string),
            Takes.Items when content is not (null or IReadOnlyList<object?>) => throw new RenderException(
                $"{Evaluator.NameOf(value)} is joined, but it is given no list"
            ),
            Takes.Items => (content as IReadOnlyList<object?>)
                ?.Select(item => AsPrintable(ItemOf(value), item, value.Type.Element.Format))
                .ToList(),
            Takes.Text or Takes.Printable or Takes.Whole or Takes.Format or Takes.Data or Takes.Outcome or Takes.Any => Plain(content),
            Takes.Bound when Plain(content) is not (null or int) => throw new RenderException(
                $"{Evaluator.NameOf(value)} is the bound of a range, but it is given no whole number"
            ),
            _ when guesses.IsNaive => content is IReadOnlyList<object?> items ? items.Select(Plain).ToList() : Plain(content),
            Takes.Testable when content is Fields { Entries.Count: 0 } && value.Type.Kind == TypeKind.User => !Guess(
                DoubtKind.Dictionary,
                value,
                isLikely: true
            ),
            Takes.Condition or Takes.Testable or Takes.Optional or Takes.Bound => Plain(content),
            Takes.Countable => Like(content, ""),
            Takes.Comparand => Like(content, other),
            Takes.Item => Like(content, other is IReadOnlyList<object?> list ? list.FirstOrDefault(item => item is not null) : ""),
            Takes.Collection => content is IReadOnlyList<object?> all ? all.Select(item => Like(item, other)).ToList() : Like(content, ""),
            _ => throw new ArgumentOutOfRangeException(nameof(takes)),
        };

    // A whole number may be a long, and a fraction a decimal or a double.
    private object? AsNumber(Value value, object? content) =>
        content switch
        {
            DataScalar { Value: double } fraction when !Guess(DoubtKind.Double, value, isLikely: false) => ValueReader.Parse(
                fraction.Text,
                new(TypeKind.Decimal)
            ) ?? fraction.Value,
            DataScalar { Value: long or double } number => number.Value,
            null or int or long or double or decimal => content,
            _ => throw new RenderException($"{Evaluator.NameOf(value)} is given no number"),
        };

    // Stands for any item of a list, in a doubt about them.
    private static PropertyValue ItemOf(Value list) =>
        new(list.Span, list, new(SymbolKind.Member, "[]", "[]", PromptType.PartOfUserType, list.Span), PromptType.PartOfUserType);

    // The C# compiler has checked that the two have one type.
    private static object? Like(object? content, object? other)
    {
        if (content is not DataScalar scalar)
        {
            return content;
        }

        return other switch
        {
            string or EnumOption => scalar.Text,
            int or long or double or decimal => ValueReader.Untyped(DataScalar.Plain(scalar.Span, scalar.Text)),
            DateTime => ValueReader.Parse(scalar.Text, new(TypeKind.Date)) ?? scalar.Text,
            DateTimeOffset => Moment(scalar) ?? scalar.Text,
            DataScalar peer when Moment(peer) is not null => Moment(scalar) ?? scalar.Text,
            DataScalar peer when peer.Value is string => scalar.Text,
            _ => Plain(scalar),
        };
    }

    private static object? Moment(DataScalar scalar) => ValueReader.Parse(scalar.Text, new(TypeKind.DateTime));

    // An enum's member is written as C# names it, or else as the prompt does.
    private bool GuessSameMember(Value value, object? content, object? other) =>
        content is DataScalar { Value: string name }
        && other is string or EnumOption
        && Semantics.Print(other) != name
        && EnumNames.IsSpelledBy(name.Replace('-', '_').Replace(' ', '_'), Semantics.Print(other).AsSpan())
        && Guess(DoubtKind.Enum, value, isLikely: Names.IsIdentifier(name) && char.IsUpper(name[0]));

    private bool Guess(DoubtKind kind, Value value, bool isLikely) => guesses.Decide(new(kind, pathOf(value), value), isLikely);
}
