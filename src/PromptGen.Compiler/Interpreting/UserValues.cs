using PromptGen.Compiler.Binding;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Model;
using PromptGen.Compiler.Syntax.Expressions;
using PromptGen.Shared;

namespace PromptGen.Compiler.Interpreting;

/// <summary>Reads the data that stands for the user's own types as the generated code reads the real ones. Other values pass through.</summary>
internal sealed class UserValues(Guesses guesses, Func<Value, string> pathOf)
{
    /// <summary>A scalar as its YAML or JSON type has it.</summary>
    public static object? Plain(object? content) => content is DataScalar scalar ? ValueReader.Untyped(scalar) : content;

    public object? Member(object? owner, string identifier)
    {
        if (owner is Fields fields && fields.Entries.FirstOrDefault(entry => Names.Pascal(entry.Key).EqualsIgnoringCase(identifier)) is { Key: not null } given)
        {
            return given.Value;
        }

        var moment = owner is DataScalar text ? ValueReader.Parse(text.Text, new(TypeKind.DateTime)) as DateTimeOffset? : null;
        return guesses.IsNaive ? null : (owner, identifier) switch
        {
            (not null, "Count" or "Length") => Count(owner),
            (Fields map, "Keys") => map.Entries.Select(entry => KeyOf(entry.Key)).ToList<object?>(),
            (Fields map, "Values") => map.Entries.Select(entry => entry.Value).ToList(),
            (_, "Year") => moment?.Year,
            (_, "Month") => moment?.Month,
            (_, "Day") => moment?.Day,
            _ => null,
        };
    }

    /// <summary>A dictionary's key, which may be of any type.</summary>
    public static DataScalar KeyOf(string key) => DataScalar.Plain(default, key) is { IsNull: false } plain ? plain : DataScalar.String(default, key);

    public int Count(object? content) => Semantics.Count(content is DataScalar scalar && !guesses.IsNaive ? scalar.Text : Plain(content));

    public bool IsTrue(Value value, object? content) =>
        content is Fields { Entries.Count: 0 } && value.Type.Kind == TypeKind.User && !guesses.IsNaive
            ? !Is(DoubtKind.Dictionary, value, isLikely: true)
            : Semantics.IsTrue(Plain(content));

    public object? ToPrint(Value value, object? content)
    {
        if (content is not DataScalar scalar || guesses.IsNaive)
        {
            return Plain(content);
        }

        if (value.Type.Format is not null)
        {
            return ValueReader.Parse(scalar.Text, new(TypeKind.DateTime)) ?? Plain(scalar);
        }

        // A decimal keeps its zeros.
        var exact = scalar.Value is double ? ValueReader.Parse(scalar.Text, new(TypeKind.Decimal)) : null;
        var differs = exact is not null && Semantics.Print(exact) != Semantics.Print(scalar.Value);
        return differs && !Is(DoubtKind.Double, value, isLikely: Semantics.Print(exact) != scalar.Text) ? exact : Plain(scalar);
    }

    public bool Compare(Compare compare, object? left, object? right)
    {
        if (guesses.IsNaive)
        {
            return Semantics.Compare(compare.Operator, Plain(left), Plain(right));
        }

        var isEquality = compare.Operator is Comparison.Equal or Comparison.NotEqual;
        if (isEquality && (NamesMember(compare.Left, left, right) || NamesMember(compare.Right, right, left)))
        {
            return compare.Operator == Comparison.Equal;
        }

        return Semantics.Compare(compare.Operator, Like(left, right), Like(right, left));
    }

    public bool Contains(object? collection, object? item) => (collection, item) switch
    {
        (IReadOnlyList<object?> items, _) when guesses.IsNaive => Semantics.Contains(items.Select(Plain).ToList(), Plain(item)),
        _ when guesses.IsNaive => Semantics.Contains(Plain(collection), Plain(item)),
        (IReadOnlyList<object?> items, _) => items.Any(other => Semantics.Compare(Comparison.Equal, Like(other, item), Like(item, other))),
        _ => Semantics.Contains(Like(collection, ""), Like(item, "")),
    };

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
    private bool NamesMember(Value value, object? content, object? other) =>
        content is DataScalar { Value: string name }
        && other is string or EnumOption
        && Semantics.Print(other) != name
        && EnumNames.IsSpelledBy(name.Replace('-', '_').Replace(' ', '_'), Semantics.Print(other))
        && Is(DoubtKind.Enum, value, isLikely: Names.IsIdentifier(name) && char.IsUpper(name[0]));

    private bool Is(DoubtKind kind, Value value, bool isLikely) => guesses.Decide(new(kind, pathOf(value), value), isLikely);
}
