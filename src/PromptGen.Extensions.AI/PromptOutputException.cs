using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>A model's answer does not fit the type that the prompt's <c>output:</c> names.</summary>
public sealed class PromptOutputException : Exception
{
    internal PromptOutputException(PromptInfo prompt, Type output, ChatResponse response, Exception? cause)
        : base($"The answer to the prompt '{prompt}' does not fit {output.Name}. {Reason(response, cause)} RawText has the answer.", cause)
    {
        Prompt = prompt;
        Response = response;
    }

    /// <summary>The prompt that was sent.</summary>
    public PromptInfo Prompt { get; }

    /// <summary>The whole response, with its token use.</summary>
    public ChatResponse Response { get; }

    /// <summary>The answer as the model wrote it.</summary>
    public string RawText => Response.Text;

    private static string Reason(ChatResponse response, Exception? cause) =>
        response.FinishReason == ChatFinishReason.Length ? "It was cut off at the token limit." : cause?.Message ?? "It holds no valid JSON.";
}
