using System.Text.Json;
using System.Text.Json.Serialization;

namespace PromptGen.Extensions.AI.Tests.Answers;

internal enum Priority
{
    Low,
    Medium,
    High,
    VeryHigh,
}

internal enum Verdict
{
    None,
    Spam,
    Abuse,
    Safe,
}

[Flags]
internal enum Access
{
    None = 0,
    Read = 1,
    Write = 2,
    Delete = 8,
}

internal enum Grade
{
    [JsonStringEnumMemberName("A+")]
    APlus,
    A,

    [JsonStringEnumMemberName("A-")]
    AMinus,
}

internal sealed record Review(int Stars, string Reason);

internal sealed record Ticket(string Title, Priority Priority, int Count, bool Urgent, List<string> Tags, string? Note = null);

internal sealed record Line(string Item, int Quantity);

internal sealed record Invoice(string Vendor, decimal Total, List<Line> Lines);

internal sealed record Contact(string FullName, string? PhoneNumber = null);

internal sealed record Tree(string Name, Tree? Child = null, int? Age = null);

internal sealed record Lists(
    string[]? Strict = null,
    List<string?>? Loose = null,
    Dictionary<string, Line>? Map = null,
    int[][]? Rows = null
);

internal sealed record Values(double? Real = null, long? Big = null, byte? Small = null, DateOnly? Day = null, Guid? Id = null);

internal sealed record Enums(Verdict? Verdict = null, Access? Access = null, Grade? Grade = null, Dictionary<Priority, int>? Counts = null);

internal sealed record Marked([property: JsonConverter(typeof(JsonStringEnumConverter<Priority>))] Priority Priority);

internal sealed record Yelled([property: JsonConverter(typeof(YellConverter))] string Text);

internal record struct Point(int X, int Y, int Z = 7)
{
    public string Unit { get; init; } = "mm";
}

internal readonly struct Money(decimal amount, string currency)
{
    public decimal Amount { get; } = amount;

    public string Currency { get; } = currency;
}

internal sealed class Player(string name, int points)
{
    public string Name { get; } = name;

    public int Points { get; } = points >= 0 ? points : throw new ArgumentOutOfRangeException(nameof(points));
}

internal sealed class Bug
{
    public string Type { get; set; } = "";

    public string Title { get; set; } = "";
}

internal sealed class Memo
{
    public required string Title { get; init; }

    public string Tone
    {
        get;
        init => field = value.Trim();
    } = "plain";

    public List<string> Tags { get; init; } = ["new"];

    public int Size { get; set; } = 3;
}

internal sealed class Basket
{
    public List<string> Items { get; } = ["old"];

    public IDictionary<string, int> Counts { get; } = new Dictionary<string, int>();

    public HashSet<int> Codes { get; } = [];

    public HashSet<string> Kinds => [.. Items];
}

internal sealed record Post(string Title)
{
    public string Slug { get; init; } = Title.ToUpperInvariant();
}

internal sealed class Open
{
    public string Name { get; set; } = "";

    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Rest { get; set; }
}

[JsonDerivedType(typeof(Circle), "circle")]
[JsonDerivedType(typeof(Square), "square")]
internal abstract record Figure;

internal sealed record Circle(int R) : Figure;

internal sealed record Square(int Side) : Figure
{
    public string Colour { get; init; } = "red";
}

[JsonDerivedType(typeof(Dog), 1)]
internal record Pet(string Name);

internal sealed record Dog(string Name, string Breed) : Pet(Name);

internal sealed class YellConverter : JsonConverter<string>
{
    public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetString()?.ToUpperInvariant() ?? "";

    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(value);
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, UseStringEnumConverter = true)]
[JsonSerializable(typeof(Review))]
[JsonSerializable(typeof(Ticket))]
[JsonSerializable(typeof(Invoice))]
[JsonSerializable(typeof(Contact))]
[JsonSerializable(typeof(Tree))]
[JsonSerializable(typeof(Lists))]
[JsonSerializable(typeof(Values))]
[JsonSerializable(typeof(Enums))]
[JsonSerializable(typeof(Marked))]
[JsonSerializable(typeof(Yelled))]
[JsonSerializable(typeof(Point))]
[JsonSerializable(typeof(Money))]
[JsonSerializable(typeof(Player))]
[JsonSerializable(typeof(Bug))]
[JsonSerializable(typeof(Memo))]
[JsonSerializable(typeof(Post))]
[JsonSerializable(typeof(Basket))]
[JsonSerializable(typeof(Open))]
[JsonSerializable(typeof(Figure))]
[JsonSerializable(typeof(Pet))]
[JsonSerializable(typeof(Verdict))]
[JsonSerializable(typeof(IReadOnlyList<string>))]
[JsonSerializable(typeof(IReadOnlyList<int>))]
[JsonSerializable(typeof(IReadOnlyList<Line>))]
[JsonSerializable(typeof(IReadOnlyList<Figure>))]
[JsonSerializable(typeof(IReadOnlyList<Priority>))]
[JsonSerializable(typeof(Dictionary<string, int>))]
[JsonSerializable(typeof(int?))]
[JsonSerializable(typeof(bool))]
[JsonSerializable(typeof(JsonElement))]
internal sealed partial class AnswerJson : JsonSerializerContext;
