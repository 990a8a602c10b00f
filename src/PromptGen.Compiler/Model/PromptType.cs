namespace PromptGen.Compiler.Model;

internal enum TypeKind
{
    String,
    Int,
    Long,
    Double,
    Decimal,
    Bool,
    Date,
    DateTime,
    Enum,

    /// <summary>A generated nested class.</summary>
    Object,
    List,
    Map,

    /// <summary>The user's own type or, with no name, a part of one. Only the C# compiler knows what it has.</summary>
    User,
    Message,
    Prompt,
    Document,
    Media,

    /// <summary>Any JSON: a script's variable that has no use, or uses that no one type fits.</summary>
    Json,

    /// <summary>The type of the null literal.</summary>
    Null,

    /// <summary>The type of what was reported as an error, which fits every use.</summary>
    Error,
}

/// <summary>A member of an enum: the text that it prints, and its name in C#.</summary>
internal sealed record EnumOption(string Text, string Identifier);

internal sealed record PromptType(TypeKind Kind)
{
    public static PromptType String { get; } = new(TypeKind.String);

    public static PromptType Int { get; } = new(TypeKind.Int);

    public static PromptType Bool { get; } = new(TypeKind.Bool);

    public static PromptType Null { get; } = new(TypeKind.Null) { IsNullable = true };

    public static PromptType Error { get; } = new(TypeKind.Error);

    public static PromptType PartOfUserType { get; } = new(TypeKind.User) { IsNullable = true };

    public static PromptType Json { get; } = new(TypeKind.Json) { IsNullable = true };

    public bool IsNullable { get; init; }

    /// <summary>A script's variable that is text only because it is printed, so that another script may hold it as anything.</summary>
    public bool IsGuessed { get; init; }

    /// <summary>A script's variable that only goes from one function to the next, which gets it in the type that it came in.</summary>
    public bool IsPassedOn { get; init; }

    /// <summary>Text that a function gave, which generated code holds with no string.</summary>
    public bool IsComputed { get; init; }

    /// <summary>The C# name of an enum, a nested class or the user's type.</summary>
    public string Name { get; init; } = "";

    /// <summary>The items of a list, or the values of a map. For any other type, what a loop over it would give.</summary>
    public PromptType Element
    {
        get => field ?? (Kind == TypeKind.User ? PartOfUserType : Error);
        init;
    }

    public IReadOnlyList<Property> Members { get; init; } = [];

    public IReadOnlyList<EnumOption> Options { get; init; } = [];

    /// <summary>The .NET format string that a number or date prints with.</summary>
    public string? Format { get; init; }

    /// <summary>Where the user's type is named.</summary>
    public Location? Location { get; init; }

    public bool IsNumber => Kind is TypeKind.Int or TypeKind.Long or TypeKind.Double or TypeKind.Decimal;

    public bool IsScalar => Kind <= TypeKind.Enum;

    public bool IsCollection => Kind is TypeKind.List or TypeKind.Map;

    /// <summary>The type inside all lists and maps.</summary>
    public PromptType Innermost => IsCollection ? Element.Innermost : this;

    public static PromptType ComputedText(bool isNullable) => new(TypeKind.String) { IsComputed = true, IsNullable = isNullable };

    /// <summary>The type of a value that is of one of two types of one kind, or is null.</summary>
    public static PromptType Either(PromptType first, PromptType second)
    {
        var type = first.Kind == TypeKind.Null ? second : first;
        return type with
        {
            IsNullable = first.IsNullable || second.IsNullable,
            IsComputed = first.IsComputed || second.IsComputed,
            Format = first.Format ?? second.Format,
        };
    }

    public static PromptType ListOf(PromptType element) => new(TypeKind.List) { Element = element };

    /// <summary>The type as front matter would spell it.</summary>
    public override string ToString() =>
        Kind switch
        {
            TypeKind.List => $"{Element}[]",
            TypeKind.Map => $"map<{Element}>",
            TypeKind.Enum => $"enum({string.Join(", ", Options.Select(option => option.Text))})",
            TypeKind.Object => $"{{ {string.Join(", ", Members.Select(member => $"{member.Name}: {member.Type}"))} }}",
            TypeKind.User => Name,
            _ => Kind.ToString().ToLowerInvariant(),
        } + (IsNullable ? "?" : "");

    /// <summary>The type as a sentence names it.</summary>
    public string Describe() =>
        Kind switch
        {
            TypeKind.String => "text",
            TypeKind.Int or TypeKind.Long => "a whole number",
            TypeKind.Double or TypeKind.Decimal => "a number",
            TypeKind.Bool => "a boolean",
            TypeKind.Date => "a date",
            TypeKind.DateTime => "a date and time",
            TypeKind.Enum => "an enum",
            TypeKind.Object => "an object",
            TypeKind.Map => "a dictionary",
            TypeKind.User => "one of your own types",
            TypeKind.Media => "an attachment",
            TypeKind.Json => "any JSON",
            TypeKind.Null => "null",
            _ => "a " + Kind.ToString().ToLowerInvariant(),
        };

    // A record would compare Element, which has no end.
    public bool Equals(PromptType? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);
}
