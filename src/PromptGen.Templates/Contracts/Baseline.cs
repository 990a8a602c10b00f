using PromptGen.Compiler;
using PromptGen.Compiler.Linking;

namespace PromptGen.Templates;

/// <summary>The compiled prompt, compiled again from the sources that its class carries.</summary>
internal sealed class Baseline
{
    private readonly Reach _reach;

    private Baseline(CompileResult result, CompiledPrompt prompt, EditablePrompt? editable)
    {
        Sources = result.Sources;
        Prompt = prompt;
        HasDoubtfulExample = result.Diagnostics.Any(found => found.Rule == Rules.ExampleDiffers);
        Includes = new(Sources);
        _reach = new(prompt);
        Offer = OfferOf(editable);
    }

    public PromptSources Sources { get; }

    public CompiledPrompt Prompt { get; }

    public bool HasDoubtfulExample { get; }

    public IncludeCheck Includes { get; }

    public Offer Offer { get; }

    /// <summary>There is none where this compiler cannot read what a later one built.</summary>
    public static CheckResult<Baseline> Compile(Bundle bundle, EditablePrompt? editable)
    {
        var result = bundle.Compile(bundle.Unit);
        if (result.Prompt is { IsBroken: false } prompt)
        {
            return new(new(result, prompt, editable), []);
        }

        var problem = "PromptGen.Templates cannot read the compiled prompt. Give it the version of the PromptGen that built the prompt.";
        var cause = result.Diagnostics.FirstOrDefault(found => found.Rule.IsError)?.Message;
        return Checker.Refuse<Baseline>(Rules.InternalError, 1, $"{problem} {cause}");
    }

    /// <summary>The class of an active version has the same text as that version's, and types of its own.</summary>
    public Offer OfferOf(EditablePrompt? editable) => new(Prompt, _reach, editable);
}
