using PromptGen.CompilerServices;

namespace PromptGen.Live;

/// <summary>The compiled side of a split. The wrapper keeps the middleware from choosing a side again, with no key.</summary>
internal class ChosenPrompt(IPrompt compiled) : IPrompt
{
    private static readonly Factory Typed = new();

    public IPrompt Compiled => compiled;

    public PromptInfo Info => compiled.Info;

    /// <summary>
    /// It is an <see cref="IPrompt{TOutput}"/> where the prompt is. A prompt that no revision applies to needs no wrapper.
    /// </summary>
    public static IPrompt Around(IPrompt prompt) =>
        prompt is IEditablePrompt { Editable: var editable }
            ? editable.Output?.Create(Typed, prompt, state: null, tag: null) ?? new ChosenPrompt(prompt)
            : prompt;

    public string Render() => compiled.Render();

    public void RenderTo(TextWriter writer) => compiled.RenderTo(writer);

    public IReadOnlyList<PromptMessage> RenderMessages() => compiled.RenderMessages();

    public override string ToString() => Render();

    private sealed class Factory : ITypedPromptFactory
    {
        public IPrompt Create<TOutput>(IPrompt compiled, object? state, object? tag) => new WithOutput<TOutput>(compiled);
    }

    private sealed class WithOutput<TOutput>(IPrompt compiled) : ChosenPrompt(compiled), IPrompt<TOutput>;
}
