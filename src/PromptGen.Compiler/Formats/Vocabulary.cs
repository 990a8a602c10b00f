using PromptGen.Compiler.Syntax;

namespace PromptGen.Compiler.Formats;

/// <summary>What an editor must know of a syntax, beyond what its parser notes.</summary>
/// <param name="Closers">What may be missing after a half-typed name or path, likeliest first.</param>
/// <param name="Keys">The keys at the top level of its settings.</param>
internal sealed record Vocabulary(IReadOnlyList<string> Closers, IReadOnlyList<string> Keys)
{
    private static readonly string[] Blade = [" }}", ")", ") }}", "')", "\")", "]", "))", " as $item)", "])", " !!}"];
    private static readonly string[] Erb = [" %>", "' %>", "\" %>", ") %>", "') %>", "\") %>"];
    private static readonly string[] Statements = ["}", ":", " ]]", "} ]]", ")", "):", "}\"", "=0", " = 0", ") => x", " => x", "}\" => x"];
    private static readonly string[] Template = [" }}", " %}", ") }}", ") %}"];

    public static Vocabulary Of(PromptFormat format, string path) =>
        format.Name switch
        {
            "markdown" => new(Blade, KnownKeys.All),
            "yaml" => new(Blade, [Yaml.MessageKeys.System, Yaml.MessageKeys.User, .. KnownKeys.All]),
            "erb" => new(Erb, [.. KnownKeys.All, "erb", "shell"]),
            "keywords" => new(["]", "}}", "}", .. Erb], [.. KnownKeys.All, "shell"]),
            "margarita" or "agent" => new(Statements, [.. KnownKeys.All, "parameter"]),
            "metaphor" => new([" }}"], KnownKeys.All),
            "prompty" => new(Template, Prompty.PromptySettings.Keys),
            "semantic-kernel" when !format.HasFrontMatterIn(path) => new(Template, SemanticKernel.KernelConfig.UsualKeys),
            _ => new(Template, KnownKeys.All),
        };
}
