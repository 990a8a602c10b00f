namespace PromptGen;

/// <summary>A revision with the values of a compiled prompt, to which it gives way if it fails while rendering.</summary>
internal class LivePrompt : IPrompt
{
    /// <summary>The caller's instance.</summary>
    public IPrompt Compiled => throw new NotImplementedException();

    /// <summary>What was given to <see cref="CheckedPrompt.Bind"/>.</summary>
    public object? Tag => throw new NotImplementedException();

    /// <summary>Its latest rendering failed, and gave the compiled prompt's text.</summary>
    public bool GaveWay => throw new NotImplementedException();

    /// <summary>The revision's or, once it <see cref="GaveWay"/>, the compiled prompt's.</summary>
    public PromptInfo Info => throw new NotImplementedException();

    public string Render() => throw new NotImplementedException();

    public void RenderTo(TextWriter writer) => throw new NotImplementedException();

    public IReadOnlyList<PromptMessage> RenderMessages() => throw new NotImplementedException();
}
