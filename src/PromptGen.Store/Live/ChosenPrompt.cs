namespace PromptGen.Live;

/// <summary>The compiled side of a split. The wrapper keeps the middleware from choosing a side again, with no key.</summary>
internal class ChosenPrompt(IPrompt compiled) : IPrompt
{
    public IPrompt Compiled => compiled;

    public PromptInfo Info => compiled.Info;

    public string Render() => compiled.Render();

    public void RenderTo(TextWriter writer) => compiled.RenderTo(writer);

    public IReadOnlyList<PromptMessage> RenderMessages() => compiled.RenderMessages();
}

internal sealed class ChosenPrompt<TOutput>(IPrompt compiled) : ChosenPrompt(compiled), IPrompt<TOutput>;
