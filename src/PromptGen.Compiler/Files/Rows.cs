using System.Text;

namespace PromptGen.Compiler.Files;

/// <summary>
/// Lines of fields with tabs between them. The files under obj/ use this, since it loads no library on a build with nothing to do.
/// </summary>
internal static class Rows
{
    public static void AddRow(this StringBuilder text, params string?[] fields)
    {
        foreach (var field in fields)
        {
            text.Append(field?.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A").Replace("\r", "%0D")).Append('\t');
        }

        text[^1] = '\n';
    }

    public static IEnumerable<string[]> Parse(string text) =>
        text.Split(['\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.IndexOf('%') < 0 ? line.Split('\t') : Array.ConvertAll(line.Split('\t'), Uri.UnescapeDataString));
}
