using PromptGen.Compiler.Data;

namespace PromptGen.Compiler.Formats.SemanticKernel;

/// <summary>One mapping of the kernel's settings, whose keys ignore case.</summary>
internal sealed class KernelConfig
{
    public KernelConfig(DataMap map, DiagnosticBag diagnostics)
    {
        var lowered = map.Entries.Select(entry =>
            entry with
            {
                Key = DataScalar.String(entry.Key.Span, entry.Key.Text.ToLowerInvariant()),
            }
        );
        Map = DataMap.Empty(map.Span).With(lowered);
        Keys = new(Map, diagnostics);
    }

    /// <summary>The keys at the top of a YAML prompt that are read.</summary>
    public static IReadOnlyList<string> UsualKeys { get; } =
    ["name", "description", "template", "template_format", "input_variables", "execution_settings"];

    /// <summary>With its keys in lower case.</summary>
    public DataMap Map { get; }

    public KeyReader Keys { get; }

    public DataScalar? TemplateFormat => Keys.Text("template_format");
}
