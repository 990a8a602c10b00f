using System.Text.Json;
using System.Text.Json.Nodes;
using PromptGen.Cli.Output;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Formats.Keywords;
using PromptGen.Compiler.Model;

namespace PromptGen.Cli.Running.Prompts;

/// <summary>The last values of a prompt's keywords, oldest first, in its <c>.json</c> file: <c>{ "[NAME]": ["Sam", "Kim"] }</c>.</summary>
/// <param name="path">The file, which need not exist.</param>
/// <param name="hasPattern">The prompt has a <c>KeywordPattern</c> in place of the brackets.</param>
internal sealed class KeywordHistory(string path, bool hasPattern)
{
    private const int MostValues = 5;

    /// <summary>None where the file is damaged.</summary>
    public IReadOnlyList<string> ValuesOf(Property keyword)
    {
        try
        {
            var history = Read();
            return ValuesIn(history[KeyOf(keyword, history)]);
        }
        catch (Exception e) when (IsAboutFile(e))
        {
            return [];
        }
    }

    /// <summary>Makes each value its keyword's latest. A file that cannot be kept whole is left as it is, with a warning.</summary>
    public void Add(IEnumerable<(Property Keyword, string Value)> answers)
    {
        try
        {
            var history = Read();
            var before = history.DeepClone();
            foreach (var (keyword, value) in answers)
            {
                var key = KeyOf(keyword, history);
                var values = ValuesIn(history[key]).Where(other => other != value).Append(value).TakeLast(MostValues);
                history[key] = new JsonArray([.. values.Select(text => JsonValue.Create(text))]);
            }

            if (!JsonNode.DeepEquals(before, history))
            {
                AtomicFile.Write(path, Json.Document(history));
            }
        }
        catch (Exception e) when (IsAboutFile(e))
        {
            var name = UserFiles.Shown(path).Quoted();
            Terminal.Messages.Line($"promptgen: warning: the values were not saved, and {name} is left as it is. {e.Message.OnOneLine()}");
        }
    }

    // A key that stands twice is an ArgumentException.
    private static bool IsAboutFile(Exception e) =>
        e is JsonException or ArgumentException or InvalidOperationException or IOException or UnauthorizedAccessException;

    private static List<string> ValuesIn(JsonNode? entry)
    {
        IEnumerable<JsonNode?> items = entry as JsonArray ?? (IEnumerable<JsonNode?>)[entry];
        return [.. items.OfType<JsonNode>().Select(TextOf)];
    }

    private static string TextOf(JsonNode item) =>
        item is JsonValue ? item.ToString() : throw new JsonException("A keyword in it holds something other than values.");

    private JsonObject Read()
    {
        // Writing through a link that leads nowhere would make a file wherever it points.
        if (!File.Exists(path) && new FileInfo(path).LinkTarget is null)
        {
            return [];
        }

        var file = Disk.Decode(path, File.ReadAllBytes(path));
        if (file.Fault is not null)
        {
            throw new JsonException("It is not text in UTF-8.");
        }

        return JsonNode.Parse(file.Text) as JsonObject ?? throw new JsonException("It holds no JSON object.");
    }

    private string KeyOf(Property keyword, JsonObject history)
    {
        bool IsItsKey(string key) => Names.InAnySpelling.Equals(KeywordScanner.NameOf(key, hasPattern), keyword.Name);

        var written = hasPattern ? keyword.Uses.Select(use => use.Text).FirstOrDefault(IsItsKey) : null;
        return history.Select(entry => entry.Key).LastOrDefault(IsItsKey) ?? written ?? $"[{keyword.Name}]";
    }
}
