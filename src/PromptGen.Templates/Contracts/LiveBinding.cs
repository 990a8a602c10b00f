namespace PromptGen.Templates;

/// <summary>A checked prompt for the instances of one class.</summary>
/// <param name="editable">The class.</param>
/// <param name="info">The checked prompt's.</param>
/// <param name="plan">Makes the plan. That waits for the first rendering, where a failure can give way.</param>
internal sealed class LiveBinding(EditablePrompt editable, PromptInfo info, Func<RenderPlan> plan) : ITypedPromptFactory
{
    public EditablePrompt Editable => editable;

    public PromptInfo Info => info;

    public RenderPlan Plan => field ??= plan();

    public IPrompt Bind(IPrompt compiled, Action<LivePrompt, Exception>? onFailure, object? tag) =>
        editable.Output?.Create(this, compiled, onFailure, tag) ?? new LivePrompt(this, compiled, onFailure, tag);

    IPrompt ITypedPromptFactory.Create<TOutput>(IPrompt compiled, object? state, object? tag) =>
        new LivePrompt<TOutput>(this, compiled, (Action<LivePrompt, Exception>?)state, tag);
}
