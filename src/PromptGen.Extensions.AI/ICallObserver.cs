using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>
/// What PromptGen.Store's middleware offers as a service. Middleware sees only rendered messages and single requests,
/// so a call asks for this, to render the live text and to be recorded with its retries and its final error.
/// </summary>
internal interface ICallObserver
{
    /// <summary>The prompt to render instead.</summary>
    IPrompt Resolve(IPrompt prompt);

    ICallRecording Begin(PromptCall call);
}

/// <summary>Is told how one call goes.</summary>
internal interface ICallRecording
{
    void Note(ChatResponse response);

    /// <summary>Gives the update to hand on.</summary>
    ChatResponseUpdate Note(ChatResponseUpdate update);

    /// <param name="error">The type of the exception, if the call failed.</param>
    void End(string? error);
}
