using System.Text.Json;

namespace PromptGen.Cli.Projects;

/// <summary>MSBuild's answer to a <see cref="MSBuildQuery"/>: some of a project's properties and items.</summary>
internal sealed class Evaluation(JsonElement properties, JsonElement items)
{
    private static readonly char[] Separators = [';', ',', ' ', '\t', '\r', '\n'];

    /// <summary>Null where MSBuild has failed.</summary>
    public static Evaluation? Parse(string answer)
    {
        try
        {
            var root = JsonDocument.Parse(answer).RootElement;
            return new(root.GetProperty("Properties"), root.GetProperty("Items"));
        }
        catch (Exception e) when (e is JsonException or KeyNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Null for one that is empty.</summary>
    public string? Property(string name) => Text(properties, name);

    public bool IsTrue(string name) => "true".EqualsIgnoringCase(Property(name)?.Trim());

    /// <summary>The entries of a property such as <c>NoWarn</c>.</summary>
    public string[] List(string name) => (Property(name) ?? "").Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Each item, as a look-up of its metadata.</summary>
    public IEnumerable<Func<string, string?>> Items(string type) => items.GetProperty(type).EnumerateArray().Select(MetadataOf);

    public IEnumerable<string> FullPaths(string type) =>
        Items(type).Select(metadata => metadata("FullPath")).OfType<string>().Select(Paths.Normalize).Distinct();

    private static Func<string, string?> MetadataOf(JsonElement item) => name => Text(item, name);

    private static string? Text(JsonElement owner, string name)
    {
        foreach (var property in owner.EnumerateObject())
        {
            if (property.Name.EqualsIgnoringCase(name))
            {
                return property.Value.GetString() is { Length: > 0 } text ? text : null;
            }
        }

        return null;
    }
}
