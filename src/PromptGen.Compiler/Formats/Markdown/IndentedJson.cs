using System.Text;
using PromptGen.Compiler.Model;

namespace PromptGen.Compiler.Formats.Markdown;

/// <summary>JSON with a line for each part and two spaces for each level, as Meld embeds data.</summary>
internal static class IndentedJson
{
    /// <param name="value">The data.</param>
    /// <param name="spend">Is told of the indentation, which can be many times the data, and gives false to leave it out.</param>
    public static string Of(object? value, Func<int, bool> spend)
    {
        var output = new StringBuilder();
        Write(value, depth: 0);
        return output.ToString();

        void StartLine(int depth) => output.Append('\n').Append(' ', spend(2 * depth) ? 2 * depth : 0);

        void Write(object? part, int depth)
        {
            if (!ConstantData.PartsOf(part).Any())
            {
                output.Append(JsonText.Of(part));
                return;
            }

            var before = part is Fields ? '{' : '[';
            foreach (var (key, inner) in ConstantData.PartsOf(part))
            {
                output.Append(before);
                StartLine(depth + 1);
                output.Append(key is string ? JsonText.Of(key) + ": " : "");
                Write(inner, depth + 1);
                before = ',';
            }

            StartLine(depth);
            output.Append(part is Fields ? '}' : ']');
        }
    }
}
