using System.Collections;
using System.Numerics;

namespace PromptGen.Templates;

/// <summary>What a part of the user's type is, as far as its uses care.</summary>
internal enum Sort
{
    /// <summary>No C# compiler has seen it, as in the tool.</summary>
    Unknown,
    Text,
    Truth,
    Whole,
    Fraction,
    Date,
    Moment,
    Enum,

    /// <summary>One of .NET's other simple values, such as a <see cref="Guid"/>.</summary>
    Simple,
    Sequence,
    Other,
}

internal static class Sorts
{
    private static readonly Dictionary<Type, Sort> Known = new (Sort Sort, Type[] Types)[]
    {
        (Sort.Text, [typeof(string)]),
        (Sort.Truth, [typeof(bool)]),
        (Sort.Whole, [typeof(sbyte), typeof(byte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(ulong)]),
        (Sort.Fraction, [typeof(float), typeof(double), typeof(decimal)]),
        (Sort.Date, [typeof(DateOnly)]),
        (Sort.Moment, [typeof(DateTime), typeof(DateTimeOffset)]),
        (Sort.Simple, [typeof(char), typeof(Guid), typeof(TimeSpan), typeof(TimeOnly), typeof(Version), typeof(Half)]),
        (Sort.Simple, [typeof(BigInteger), typeof(Int128), typeof(UInt128)]),
    }
        .SelectMany(row => row.Types.Select(type => (Type: type, row.Sort)))
        .ToDictionary(row => row.Type, row => row.Sort);

    public static Sort Of(EditableNode node) =>
        node.Type switch
        {
            null => Sort.Unknown,
            { } type when Known.TryGetValue(type, out var sort) => sort,
            { IsEnum: true } => Sort.Enum,
            { } type => type.IsAssignableTo(typeof(IEnumerable)) ? Sort.Sequence : Sort.Other,
        };

    public static Sort Of(PromptType type) =>
        type.Kind switch
        {
            TypeKind.String or TypeKind.Enum => Sort.Text,
            TypeKind.Bool => Sort.Truth,
            TypeKind.Int or TypeKind.Long => Sort.Whole,
            TypeKind.Double or TypeKind.Decimal => Sort.Fraction,
            TypeKind.Date => Sort.Date,
            TypeKind.DateTime => Sort.Moment,
            TypeKind.List or TypeKind.Map => Sort.Sequence,
            TypeKind.User or TypeKind.Null => Sort.Unknown,
            _ => Sort.Other,
        };

    /// <summary>Its text shows nothing but itself.</summary>
    public static bool IsScalar(this Sort sort) => sort is > Sort.Unknown and <= Sort.Simple;

    public static bool IsNumber(this Sort sort) => sort is Sort.Whole or Sort.Fraction;

    public static string Describe(this Sort sort) =>
        sort switch
        {
            Sort.Text => "text",
            Sort.Truth => "a boolean",
            Sort.Whole => "a whole number",
            Sort.Fraction => "a number",
            Sort.Date => "a date",
            Sort.Moment => "a date and time",
            Sort.Enum => "an enum",
            Sort.Sequence => "a list",
            _ => "one of your own types",
        };
}
