using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>The options of a call, with those that only PromptGen reads.</summary>
public sealed class PromptChatOptions : ChatOptions
{
    /// <summary>Makes options with nothing set.</summary>
    public PromptChatOptions() { }

    private PromptChatOptions(PromptChatOptions other)
        : base(other) => AllowedRepairs = other.AllowedRepairs;

    /// <summary>A typed answer that needs any other repair is refused. The default is all of them.</summary>
    public AnswerRepairs AllowedRepairs { get; set; } = AnswerRepairs.All;

    /// <inheritdoc/>
    public override ChatOptions Clone() => new PromptChatOptions(this);

    /// <summary>A copy for the client, whose middleware may serialize it and has no metadata for this class.</summary>
    internal ChatOptions ToPlain() => base.Clone();
}
