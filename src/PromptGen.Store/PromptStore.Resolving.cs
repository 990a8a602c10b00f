using PromptGen.Live;

namespace PromptGen;

public sealed partial class PromptStore
{
    private readonly Action<LivePrompt, Exception> _noteFailure;

    /// <summary>
    /// The live text with this prompt's values. It never waits. Where nothing is live, or the prompt was resolved before,
    /// it gives the same instance.
    /// </summary>
    /// <param name="prompt">A compiled prompt, which is also what a revision that fails to render gives way to.</param>
    /// <param name="key">Such as a user's id. A key always gets the same side of a split; with none, the side is random.</param>
    public IPrompt Resolve(IPrompt prompt, string? key = null)
    {
        ArgumentNullException.ThrowIfNull(prompt);
        var entries = _live.Entries;
        if (entries.Count == 0 || prompt is LivePrompt or ChosenPrompt || !entries.TryGetValue(prompt.Info.Name, out var entry))
        {
            return prompt;
        }

        var side = entry.Choose(key);
        return side.Prompt?.Bind(prompt, _noteFailure, side) ?? (entry.Shares.Count > 1 ? ChosenPrompt.Around(prompt) : prompt);
    }

    /// <inheritdoc cref="Resolve(IPrompt, string)"/>
    public IPrompt<TOutput> Resolve<TOutput>(IPrompt<TOutput> prompt, string? key = null) =>
        Resolve((IPrompt)prompt, key) as IPrompt<TOutput> ?? prompt;

    /// <summary>The live revision of a prompt that exists only in the database, or null where none is. It never waits.</summary>
    /// <param name="name">The prompt's name.</param>
    /// <param name="key">Such as a user's id. A key always gets the same side of a split; with none, the side is random.</param>
    public PromptTemplate? FindTemplate(string name, string? key = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        var entry = _live.Entries.GetValueOrDefault(name);
        return entry?.Choose(key).Template ?? entry?.Sides.Select(side => side.Template).FirstOrDefault(template => template is not null);
    }

    /// <summary>
    /// The text that a resolved prompt has, for <see cref="Record"/>. Ask after rendering, when a revision may have given way.
    /// </summary>
    public PromptVariant VariantOf(IPrompt prompt)
    {
        ArgumentNullException.ThrowIfNull(prompt);
        if (prompt is LivePrompt { GaveWay: false, Tag: Side side })
        {
            return side.Variant;
        }

        var info = prompt.Info;
        if (_live.FindTemplateSide(info) is { } template)
        {
            return template.Variant;
        }

        var isOtherVersion = info.Version is { Length: > 0 } && info.Version != _catalog.VersionOf(info.Name);
        return isOtherVersion ? PromptVariant.OfRow(0, info.Version ?? "") : PromptVariant.Compiled;
    }
}
