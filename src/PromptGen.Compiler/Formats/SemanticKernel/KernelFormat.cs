using PromptGen.Compiler.Data;
using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>Semantic Kernel's prompts: text with <c>{{$values}}</c> beside a <c>config.json</c>, or YAML that holds both.</summary>
internal sealed class KernelFormat : PromptFormat
{
    public override string Name => KernelTemplates.Own;

    public override IReadOnlyList<string> Extensions { get; } = [".txt", ".yaml", ".yml"];

    public override bool IsAdopted => true;

    public override string FixedFileName => "skprompt.txt";

    public override string SettingsFileName => ConfigFile.FileName;

    // The kernel sends '---' lines, so a file that can only be the kernel's has no front matter.
    public override bool HasFrontMatterIn(string path) => !IsYaml(path) && !HasFixedName(path);

    public override string? FormerSyntaxOf(string path) => IsYaml(path) ? null : "keywords";

    public override bool Claims(ParseContext context) =>
        IsYaml(context.File.Path) ? KernelYaml.Claims(context) : KernelText.Claims(context);

    public override IReadOnlyList<Node> Parse(ParseContext context)
    {
        if (IsYaml(context.File.Path))
        {
            return KernelYaml.Parse(context);
        }

        var template = KernelTemplates.Read(KernelTemplates.Own, context);
        return [template, ConfigFile.Beside(context.File, isCertain: HasFixedName(context.File.Path))];
    }

    public override IReadOnlyList<Node> Arrange(IReadOnlyList<Node> nodes, DataMap frontMatter, DiagnosticBag diagnostics)
    {
        if (nodes.OfType<TemplateNode>().FirstOrDefault() is not { } parsed)
        {
            return [];
        }

        var map = nodes.OfType<ConfigNode>().FirstOrDefault()?.Map ?? DataMap.Empty(parsed.Span);
        var config = new KernelConfig(map, diagnostics);
        var template = KernelTemplates.InFormat(config.TemplateFormat, parsed);
        diagnostics.AddRange(template.Faults);
        var variables = InputVariables.Read(config, diagnostics);
        var body =
            template.Format == KernelTemplates.Own
                ? KernelNames.Declare(template.Body, variables, frontMatter)
                : [.. template.Body, .. variables];
        var settings = KernelSettings.Read(config, parsed.IsSyntaxNamed, diagnostics);
        return [.. body, .. settings.Where(entry => frontMatter.Entry(entry.Key.Text) is null).Select(entry => new SettingNode(entry))];
    }

    private static bool IsYaml(string path) => Paths.Extension(path) is ".yaml" or ".yml";

    private bool HasFixedName(string path) => Paths.Name(path).EqualsIgnoringCase(FixedFileName);
}
