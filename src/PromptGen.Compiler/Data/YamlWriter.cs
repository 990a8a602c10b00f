using System.Text;
using PromptGen.Shared;

namespace PromptGen.Compiler.Data;

/// <summary>Writes data as YAML that reads back as the same data: a line for each key, and flow style below that.</summary>
internal static class YamlWriter
{
    public static string Write(IEnumerable<DataEntry> entries) => string.Concat(entries.Select(entry => Flow(entry) + "\n"));

    private static string Flow(DataEntry entry) => $"{Flow(entry.Key)}: {Flow(entry.Value)}";

    private static string Flow(DataNode node) =>
        node switch
        {
            DataScalar { IsNull: true } => "null",
            DataScalar { Value: string } text when !IsWord(text.Text) => Quoted(text.Text),
            DataScalar scalar => scalar.Text,
            DataMap map => $"{{ {string.Join(", ", map.Entries.Select(Flow))} }}",
            _ => $"[{string.Join(", ", node.AsItems().Select(Flow))}]",
        };

    private static bool IsWord(string text) =>
        char.IsLetter(text.At(0))
        && text.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.')
        && DataScalar.Plain(default, text).Value is string;

    private static string Quoted(string text)
    {
        var output = new TextSink(new StringBuilder());
        TextFunctions.WriteJson(ref output, text.AsSpan());
        return output.Text.ToString();
    }
}
