using Microsoft.Extensions.AI;
using PromptGen.Answers;

namespace PromptGen;

/// <summary>A model's answer does not fit the type that the prompt's <c>output:</c> names.</summary>
public sealed class PromptOutputException : Exception
{
    private readonly Fault _fault;

    internal PromptOutputException(PromptInfo prompt, Type output, ChatResponse response, Fault fault)
        : base(
            $"The answer to the prompt '{prompt}' does not fit {output.Name}. {fault}{Quote(fault)} RawText has the answer.",
            fault.Cause
        )
    {
        Prompt = prompt;
        Response = response;
        _fault = fault;
    }

    /// <summary>The prompt that was sent.</summary>
    public PromptInfo Prompt { get; }

    /// <summary>The whole of the last response, with the token use of all tries.</summary>
    public ChatResponse Response { get; }

    /// <summary>The answer as the model wrote it, or the words of a refusal that came without one.</summary>
    public string RawText => Response.Text is { Length: > 0 } text ? text : _fault.Words;

    /// <summary>The kind of failure.</summary>
    public PromptOutputFailure Failure => _fault.Kind;

    /// <summary>Where the answer is wrong, such as <c>$.lines[1].quantity</c>. It is <c>$</c> for the answer as a whole.</summary>
    public string Path => _fault.Path;

    private static string Quote(Fault fault) => fault.Words.Length == 0 ? "" : $" It said: {Excerpts.Of(fault.Words, 500)}";
}
