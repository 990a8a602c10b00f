using System.Text.RegularExpressions;
using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;
using PromptGen.Compiler.Syntax.Tags;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>A YAML file whose <c>template</c> is the text, and whose other keys are those of <c>config.json</c>.</summary>
internal static class KernelYaml
{
    private const string Key = "template";

    // For a file that is no valid YAML. A key with nothing after it opens a mapping, as in a manifest of Kubernetes.
    private static readonly Regex TemplateLine = new(@"^[""']?template[""']?:[ \t]+[^\s#\[{]", RegexOptions.Multiline);
    private static readonly Regex PromptLine = new(@"^[""']?(system_)?prompt[""']?[ \t]*:", RegexOptions.Multiline);

    /// <summary>A file with <c>prompt</c> or <c>system_prompt</c> is a YAML prompt, whatever else it has.</summary>
    public static bool Claims(ParseContext context)
    {
        var (root, _) = Read(context);
        if (root is DataMap map)
        {
            return TemplateOf(map) is not null && (map.Entry("prompt") ?? map.Entry("system_prompt")) is null;
        }

        return IsBrokenPrompt(context) && !PromptLine.IsMatch(context.File.Text);
    }

    public static IReadOnlyList<Node> Parse(ParseContext context)
    {
        var (root, faults) = Read(context);
        if (root is not DataMap map || TemplateOf(map) is not { } template)
        {
            context.IsPrompt = IsBrokenPrompt(context);
            context.Diagnostics.AddRange(context.IsPrompt ? faults : []);
            return [];
        }

        var format = KernelTemplates.NameOf(new KernelConfig(map, []).TemplateFormat);
        return [KernelTemplates.Read(format, context with { Body = ScalarText.Of(template) }), new ConfigNode(map)];
    }

    private static DataScalar? TemplateOf(DataMap map) => map[Key] is DataScalar { Value: string } text ? text : null;

    private static bool IsBrokenPrompt(ParseContext context) => Read(context).Faults.HasErrors && TemplateLine.IsMatch(context.File.Text);

    // A large data file is not worth reading.
    private static Contents Read(ParseContext context) => context.File.Cached(typeof(Contents), () =>
        {
            var faults = new DiagnosticBag();
            var file = context.File;
            var whole = file.Span(0, file.Text.Length);
            var root = file.Text.Find(Key, 0, whole.End) < 0 ? null : YamlReader.Read(whole, faults, context.Cancellation);
            return new Contents(root, faults);
        });

    private sealed record Contents(DataNode? Root, DiagnosticBag Faults);
}
