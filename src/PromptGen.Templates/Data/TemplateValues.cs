extern alias runtime;

using EnumNames = runtime::PromptGen.Shared.EnumNames;

namespace PromptGen.Templates;

/// <summary>Holds what a template is given to its parameters' types, as the C# compiler holds a class's properties.</summary>
/// <param name="promptName">For messages.</param>
/// <param name="hasLiquidTruth">Zero and what is empty test true.</param>
internal sealed class TemplateValues(string promptName, bool hasLiquidTruth)
{
    /// <summary>A value for each property. A name that the prompt does not use is passed over, since an edit may have dropped it.</summary>
    public Fields ReadAll(IEnumerable<KeyValuePair<string, object?>> entries, IReadOnlyList<Property> properties, string owner = "")
    {
        var given = entries as IReadOnlyDictionary<string, object?> ?? entries.DistinctBy(entry => entry.Key).ToDictionary();
        return new(properties.Select(property => KeyValuePair.Create(property.Name, ReadProperty(given, property, owner + property.Name))));
    }

    private object? ReadProperty(IReadOnlyDictionary<string, object?> given, Property property, string path)
    {
        var key = given.ContainsKey(property.Name)
            ? property.Name
            : given.Keys.FirstOrDefault(name => Names.InAnySpelling.Equals(name, property.Name));
        var value = key is null ? null : LooseValues.Unwrap(given[key]);
        if (value is not null || (key is not null && property.Type.IsNullable))
        {
            return Read(value, property.Type, path);
        }

        if (!property.IsRequired)
        {
            return Constants.Of(property.Default);
        }

        var near = key is null ? Spelling.Nearest(property.Name, given.Keys) : null;
        var advice = near is null ? "Give it one." : $"Did you mean it by {near.Quoted()}?";
        throw new ArgumentException($"The prompt '{promptName}' is given no value for {path.Quoted()}. {advice}");
    }

    private object? Read(object? given, PromptType type, string path)
    {
        var value = LooseValues.Unwrap(given);
        if (value is null && (type.IsNullable || type.Kind == TypeKind.User))
        {
            return null;
        }

        var kind = value is null ? "null" : $"a value of the type {value.GetType().Name}";
        var shown = value is string text ? text.Quoted() : kind;
        return (value is null ? null : Convert(value, type, path))
            ?? throw new ArgumentException($"The prompt '{promptName}' is given {shown} for {path.Quoted()}. Give it {Expected(type)}.");
    }

    private object? Convert(object value, PromptType type, string path)
    {
        object? Element(object? item) => Read(item, type.Element, path + "[]");

        var entries = type.Kind == TypeKind.User ? null : LooseValues.AsEntries(value);
        return (type.Kind, value) switch
        {
            (TypeKind.User, _) => LooseValues.Copy(value),
            (TypeKind.List, _) => LooseValues.AsItems(value)?.Select(Element).ToArray(),
            (TypeKind.Map, _) when (entries ?? Numbered(value)) is { } map => new Fields(
                map.DistinctBy(entry => entry.Key).Select(entry => KeyValuePair.Create(entry.Key, Element(entry.Value)))
            ),
            (TypeKind.Object, PromptMessage message) => ReadAll(Pair("role", message.Role, message.Content), type.Members, path + "."),
            (TypeKind.Object, PromptDocument file) => ReadAll(Pair("path", file.Path, file.Content), type.Members, path + "."),
            (TypeKind.Object, _) when entries is not null => ReadAll(entries, type.Members, path + "."),
            (TypeKind.Message or TypeKind.Document, _) when entries is not null => ReadRecord(entries, type, path),
            (TypeKind.Message, PromptMessage) or (TypeKind.Document, PromptDocument) => value,
            (TypeKind.Media, PromptMedia) or (TypeKind.Prompt, IPrompt) => value,

            // A value that is only tested is a bool to the compiler, and may be anything to the caller.
            (TypeKind.Bool, string text) when bool.TryParse(text, out var truth) => truth,
            (TypeKind.Bool, _) when hasLiquidTruth => value is not false,
            (TypeKind.Bool, _) => Scalars.IsTrue(LooseValues.Copy(value)),
            _ when type.IsScalar && entries is null && LooseValues.AsItems(value) is null => ConvertScalar(value, type),
            _ => null,
        };
    }

    private static object? ConvertScalar(object value, PromptType type) =>
        (type.Kind, value) switch
        {
            (TypeKind.String, _) => Scalars.Print(value),
            (TypeKind.Int, int) or (TypeKind.Long, long) or (TypeKind.Double, double) or (TypeKind.Decimal, decimal) => value,
            (TypeKind.Date, DateOnly) or (TypeKind.DateTime, DateTimeOffset) => value,
            (TypeKind.Date, DateTime moment) => DateOnly.FromDateTime(moment),
            (TypeKind.DateTime, DateTime { Kind: DateTimeKind.Local } local) => new DateTimeOffset(local),
            (TypeKind.DateTime, DateTime moment) => new DateTimeOffset(moment, TimeSpan.Zero),
            (TypeKind.Enum, Enum member) => OptionNamed($"{member}", type)?.Text,
            _ => Constants.Of(ValueReader.Parse(Scalars.Print(value) ?? "", type)),
        };

    private static EnumOption? OptionNamed(string name, PromptType type) =>
        type.Options.FirstOrDefault(option => option.Identifier == name || EnumNames.IsSpelledBy(name, option.Text));

    private object ReadRecord(IEnumerable<KeyValuePair<string, object?>> entries, PromptType type, string path)
    {
        var fields = ReadAll(entries, ValueReader.MembersOf(type), path + ".");
        var content = $"{fields["content"]}";
        return type.Kind == TypeKind.Message
            ? new PromptMessage($"{fields["role"]}", content)
            : new PromptDocument($"{fields["path"]}", content);
    }

    private static Dictionary<string, object?> Pair(string name, string first, string content) =>
        new() { [name] = first, ["content"] = content };

    // A loop with a key makes the compiler infer a dictionary, where the caller may mean a list and its indexes.
    private static IEnumerable<KeyValuePair<string, object?>>? Numbered(object value) =>
        LooseValues.AsItems(value)?.Select((item, index) => KeyValuePair.Create(Scalars.Print(index) ?? "", item));

    private static string Expected(PromptType type) =>
        type.Kind switch
        {
            TypeKind.Enum => type.Options.Select(option => option.Text).Listed("or"),
            TypeKind.Int => "a whole number that fits an int, or declare another type for it",
            TypeKind.Object => $"a dictionary with {type.Members.Select(member => member.Name).Listed()}",
            TypeKind.Message => "a PromptMessage",
            TypeKind.Document => "a PromptDocument",
            TypeKind.Media => "a PromptMedia",
            TypeKind.Prompt => "an IPrompt",
            _ => type.Describe(),
        };
}
