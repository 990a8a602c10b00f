using System.Text.Json;
using System.Text.Json.Nodes;

namespace PromptGen.Extensions.AI.Tests.Answers;

/// <summary>Writes JSON as a careless model would. Plain slips must be repaired; with risky ones, a refusal is right too.</summary>
internal sealed class Damage(Random random, bool isRisky)
{
    private static readonly string[] Pieces =
    [
        "tea",
        "it's",
        "Tea & Co",
        " ",
        ", ",
        ": ",
        "\"",
        "'",
        "“x”",
        "\n",
        "\\",
        "\\d",
        "{",
        "}",
        "[1]",
        "// no",
        "/*",
        "# ",
        "```",
        "</think>",
        "<think>",
        "None",
        "true",
        "12",
        "é",
        "😀",
        "...",
        "Final: ",
    ];

    public string Text() => string.Concat(Enumerable.Range(0, random.Next(4)).Select(_ => Pick(Pieces)));

    public string Write(JsonNode? value)
    {
        var json = Value(value);
        if (isRisky && OneIn(4))
        {
            json = json.TrimEnd('}', ']');
        }

        const string Draft =
            """{"title":"draft","vendor":"draft","total":0,"lines":[],"priority":"Low","count":0,"urgent":false,"tags":[]}""";
        return Pick([
            json,
            $"```json\n{json}\n```",
            $"<think>{Draft}</think>{json}",
            $"Draft: {Draft}\nFinal:\n{json}",
            $"See [1]:\n{json}\n",
        ]);
    }

    private bool OneIn(int count) => random.Next(count) == 0;

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];

    private string Value(JsonNode? value) =>
        value switch
        {
            null => Pick(["null", "None"]),
            JsonObject members => "{" + Join(members.Select(member => $"{Key(member.Key)}: {Value(member.Value)}")) + "}",
            JsonArray items => "[" + Join(items.Select(Value)) + "]",
            _ when value.GetValueKind() == JsonValueKind.String => Quote(value.ToString()),
            _ when value.GetValueKind() == JsonValueKind.Number => Pick([value.ToJsonString(), $"\"{value.ToJsonString()}\""]),
            _ => Pick([value.ToJsonString(), $"{value.GetValue<bool>()}", $"\"{value.ToJsonString()}\""]),
        };

    private string Join(IEnumerable<string> parts)
    {
        var list = parts.ToList();
        string[] separators =
        [
            ", ",
            ",\n",
            ", /* c */ ",
            ", // it's \"c\"\n",
            isRisky ? " " : ",",
            list.Count > 0 && list[0].Contains(": ") ? "\n" : ",",
        ];
        return string.Concat(list.Select((part, index) => part + (index < list.Count - 1 ? Pick(separators) : Pick(["", "", ","]))));
    }

    private string Key(string key) => Pick([$"\"{key}\"", $"'{key}'", $"“{key}”", key, $"\"{key.ToUpperInvariant()}\""]);

    private string Quote(string text)
    {
        var escaped = text.Replace("\\", "\\\\");
        if (
            isRisky
            && text is [>= 'A' and <= 'Z', .., >= 'a' and <= 'z']
            && text != "None"
            && !text.AsSpan().ContainsAny(",\n}")
            && OneIn(2)
        )
        {
            return text;
        }

        // A stray backslash before a character that JSON escapes is no slip that anyone could see.
        if (isRisky && text.Split('\\').Skip(1).All(after => after.StartsWith('d')) && OneIn(2))
        {
            escaped = text;
        }

        var doubleQuoted = $"\"{escaped.Replace("\"", "\\\"")}\"";
        return Pick([
            JsonSerializer.Serialize(text),
            doubleQuoted,
            $"'{escaped.Replace("'", "\\'")}'",
            isRisky ? $"“{escaped}”" : doubleQuoted,
        ]);
    }
}
