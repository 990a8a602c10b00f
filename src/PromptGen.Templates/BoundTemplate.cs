namespace PromptGen.Templates;

/// <summary>A template with its values.</summary>
internal sealed class BoundTemplate(PromptInfo info, RenderPlan plan, Fields values) : IPrompt
{
    public PromptInfo Info => info;

    public string Render()
    {
        using var rendering = plan.Run(values);
        return rendering.Output.ToText();
    }

    public void RenderTo(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        using var rendering = plan.Run(values);
        rendering.Output.WriteTo(writer);
    }

    public IReadOnlyList<PromptMessage> RenderMessages()
    {
        using var rendering = plan.Run(values);
        return rendering.Output.ToMessages();
    }

    public override string ToString() => Render();
}
