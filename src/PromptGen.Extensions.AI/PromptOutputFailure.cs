namespace PromptGen;

/// <summary>Why a response gave no typed answer.</summary>
public enum PromptOutputFailure
{
    /// <summary>It holds no value of the type, or more than one.</summary>
    Misfit,

    /// <summary>The model refused.</summary>
    Refusal,

    /// <summary>The provider's content filter stopped it.</summary>
    ContentFilter,

    /// <summary>It was cut off before the model had finished.</summary>
    CutOff,
}
