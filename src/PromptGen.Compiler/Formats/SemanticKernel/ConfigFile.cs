using System.Text;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Files;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>The settings of a prompt, from <c>config.json</c> or from its YAML.</summary>
internal sealed record ConfigNode(DataMap Map) : Node(Map.Span);

/// <summary>The <c>config.json</c> beside a prompt.</summary>
/// <param name="Span">The top of the prompt's file.</param>
/// <param name="Reference">The file.</param>
/// <param name="IsCertain">The kernel would read it. Beside any other prompt, it counts only if it has the kernel's keys.</param>
internal sealed record ConfigFile(Span Span, FileReference Reference, bool IsCertain) : FileNode(Span, Reference)
{
    public const string FileName = "config.json";

    private static readonly string[] TellingKeys = ["schema", "input_variables", "execution_settings", "template_format", "completion"];

    public override bool IsTemplate => false;

    public static ConfigFile Beside(SourceFile prompt, bool isCertain) =>
        new(prompt.Top, new(prompt.Top, [FileName], ReferenceKind.Companion), isCertain);

    public override IReadOnlyList<Node> Expand(IReadOnlyList<LinkedFile> files, DiagnosticBag diagnostics)
    {
        var file = files[0].File;
        if (!IsCertain && !TellingKeys.Any(key => file.Text.Contains($"\"{key}\"")))
        {
            return [];
        }

        var json = file.Derive(WithoutComments(file.Text), offset => offset);
        return YamlReader.ReadMap(json.Span(0, json.Text.Length), diagnostics) is { } map ? [new ConfigNode(map)] : [];
    }

    // The kernel allows comments and tabs, which YAML does not. Each becomes as many spaces.
    private static string WithoutComments(string text)
    {
        var result = new StringBuilder(text);
        var at = 0;
        while (at >= 0 && at < text.Length)
        {
            if (text[at] == '"')
            {
                at = BlockScanner.SkipQuoted(text, at, text.Length);
                continue;
            }

            var end = EndOfBlank(text, at);
            for (var i = at; i < end; i++)
            {
                result[i] = text[i] == '\n' ? '\n' : ' ';
            }

            at = end < 0 ? end : Math.Max(end, at + 1);
        }

        return result.ToString();
    }

    /// <summary>The end of the comment or the tab at an offset; that offset where there is none; -1 for a comment never closed.</summary>
    private static int EndOfBlank(string text, int at) =>
        (text[at], text.At(at + 1)) switch
        {
            ('\t', _) => at + 1,
            ('/', '/') => text.IndexOf('\n', at) is >= 0 and var lineBreak ? lineBreak : text.Length,
            ('/', '*') => text.Find("*/", at + 2, text.Length) is >= 0 and var close ? close + 2 : -1,
            _ => at,
        };
}
