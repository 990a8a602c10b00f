namespace PromptGen.Agents;

internal enum Kind
{
    Json,
    String,
    Int,
    Long,
    Double,
    Decimal,
    Bool,
    Date,
    DateTime,
    Enum,
    List,
    Map,
    Object,
}

/// <summary>The type of a variable.</summary>
internal sealed record Shape(Kind Kind, bool IsNullable)
{
    public static Shape Any { get; } = new(Kind.Json, IsNullable: true);

    /// <summary>The items of a list, or the values of a map.</summary>
    public Shape Element
    {
        get => field ?? Any;
        private init;
    }

    public IReadOnlyList<string> Options { get; private init; } = [];

    public IReadOnlyList<Variable> Members { get; private init; } = [];

    public static Shape Read(JsonElement json) =>
        new(Enum.Parse<Kind>(json.TextAt("kind"), ignoreCase: true), IsNullable: json.At("nullable") is not null)
        {
            Element = json.At("of") is { } element ? Read(element) : Any,
            Options = [.. json.ItemsAt("options").Select(option => option.ToString())],
            Members = [.. json.ItemsAt("members").Select(Variable.Read)],
        };

    /// <summary>As the model and the messages are told.</summary>
    public override string ToString() =>
        Kind switch
        {
            Kind.String => "string",
            Kind.Int or Kind.Long => "integer",
            Kind.Double or Kind.Decimal => "number",
            Kind.Bool => "boolean",
            Kind.Date => "date (yyyy-MM-dd)",
            Kind.DateTime => "date and time (ISO 8601)",
            Kind.Enum => $"one of {string.Join(", ", Options.Select(option => $"\"{option}\""))}",
            Kind.List => $"array of {Element}",
            Kind.Map => $"object whose values are {Element}",
            Kind.Object => $"object {{ {string.Join(", ", Members.Select(member => $"{member.Name}: {member.Shape}"))} }}",
            _ => "any JSON",
        };
}
