using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats;

/// <summary>Every syntax. Where two share an extension, the first has it unless a later one claims the file.</summary>
internal static class FormatRegistry
{
    public static PromptFormat Default { get; } = new Markdown.MarkdownFormat();

    public static PromptFormat Text { get; } = new PlainText.PlainTextFormat();

    /// <summary>It makes no prompt, so no item or front matter can name it.</summary>
    public static PromptFormat Script { get; } = new Margarita.ScriptFormat();

    public static IReadOnlyList<PromptFormat> All { get; } =
    [
        Default,
        new Erb.ErbFormat(),
        new Margarita.MargaritaFormat(),
        new Metaphor.MetaphorFormat(),
        new Keywords.KeywordFormat(Erb.EmbeddedErb.Open),
        new Yaml.YamlFormat(Default),
        new SemanticKernel.KernelFormat(),
        new Liquid.LiquidFormat(),
        new Liquid.JinjaFormat(),
        new Prompty.PromptyFormat(),
        Text,
    ];

    public static PromptFormat? Named(string? name) =>
        name is null ? null : All.FirstOrDefault(format => format.Name.EqualsIgnoringCase(name));

    public static IReadOnlyList<PromptFormat> ForPath(string path)
    {
        var name = Paths.Name(path);
        if (All.FirstOrDefault(format => name.EqualsIgnoringCase(format.FixedFileName)) is { } owner)
        {
            return [owner];
        }

        var extension = Paths.Extension(path);
        return [.. All.Where(format => format.Extensions.Contains(extension))];
    }

    /// <summary>Whether its name alone makes a file a prompt or a script.</summary>
    public static bool Reads(string path) => ForPath(path).Count > 0 || Script.Extensions.Contains(Paths.Extension(path));

    public static bool IsScript(PromptItem item) => item.Syntax is null && Script.Extensions.Contains(Paths.Extension(item.Path));

    /// <summary>Whether the name of an item's file is enough to tell that it is adopted.</summary>
    public static bool IsAdopted(PromptItem item) => item.Syntax is null && ForPath(item.Path) is [{ IsAdopted: true }, ..];

    /// <summary>What to tell someone who named no syntax.</summary>
    public static string Advice(string name) =>
        Spelling.Suggest(name, All.Select(f => f.Name), $"Use {All.Select(f => f.Name).Listed("or")}.");
}
