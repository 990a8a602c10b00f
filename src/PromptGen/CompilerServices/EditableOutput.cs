namespace PromptGen.CompilerServices;

/// <summary>Makes a prompt once it is told the type of its answer.</summary>
internal interface ITypedPromptFactory
{
    IPrompt Create<TOutput>(IPrompt compiled, object? state, object? tag);
}

/// <summary>Carries the type of a prompt's answer to code that cannot name it, with no reflection.</summary>
internal abstract class EditableOutput
{
    public abstract IPrompt Create(ITypedPromptFactory factory, IPrompt compiled, object? state, object? tag);
}

internal sealed class EditableOutput<TOutput> : EditableOutput
{
    public override IPrompt Create(ITypedPromptFactory factory, IPrompt compiled, object? state, object? tag) =>
        factory.Create<TOutput>(compiled, state, tag);
}
