using PromptGen.Templates;

namespace PromptGen;

/// <summary>A revision with the values of a compiled prompt, to which it gives way if it fails while rendering.</summary>
internal class LivePrompt(LiveBinding binding, IPrompt compiled, Action<LivePrompt, Exception>? onFailure, object? tag) : IPrompt
{
    /// <summary>The caller's instance.</summary>
    public IPrompt Compiled => compiled;

    /// <summary>What was given to <see cref="CheckedPrompt.Bind"/>.</summary>
    public object? Tag => tag;

    /// <summary>Its latest rendering failed, and gave the compiled prompt's text.</summary>
    public bool GaveWay { get; private set; }

    /// <summary>The revision's or, once it <see cref="GaveWay"/>, the compiled prompt's.</summary>
    public PromptInfo Info => GaveWay ? compiled.Info : binding.Info;

    public string Render()
    {
        using var rendering = TryRun(out var failure);
        return rendering?.Output.ToText() ?? GiveWay(compiled.Render(), failure);
    }

    public void RenderTo(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        using var rendering = TryRun(out var failure);
        if (rendering is not null)
        {
            rendering.Output.WriteTo(writer);
            return;
        }

        compiled.RenderTo(writer);
        GiveWay(writer, failure);
    }

    public IReadOnlyList<PromptMessage> RenderMessages()
    {
        using var rendering = TryRun(out var failure);
        return rendering?.Output.ToMessages() ?? GiveWay(compiled.RenderMessages(), failure);
    }

    public override string ToString() => Render();

    // The user's own members and functions can throw anything.
    private Rendering? TryRun(out Exception? failure)
    {
        try
        {
            var rendering = binding.Plan.Run(compiled);
            GaveWay = false;
            failure = null;
            return rendering;
        }
        catch (Exception e)
        {
            failure = e;
            return null;
        }
    }

    // The compiled prompt has rendered by now. Had it thrown too, the values would be at fault, and not the revision.
    private T GiveWay<T>(T result, Exception? failure)
    {
        GaveWay = true;
        if (failure is not null)
        {
            onFailure?.Invoke(this, failure);
        }

        return result;
    }
}

/// <inheritdoc cref="LivePrompt"/>
internal sealed class LivePrompt<TOutput>(LiveBinding binding, IPrompt compiled, Action<LivePrompt, Exception>? onFailure, object? tag)
    : LivePrompt(binding, compiled, onFailure, tag),
        IPrompt<TOutput>;
