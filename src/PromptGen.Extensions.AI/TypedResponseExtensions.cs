using Microsoft.Extensions.AI;
using PromptGen.Answers;

namespace PromptGen;

/// <summary>What the response to a prompt with <c>output:</c> holds beside <see cref="ChatResponse{T}.Result"/>.</summary>
public static class TypedResponseExtensions
{
    /// <summary>As <see cref="ChatResponse{T}.Result"/>, but null where a nullable output was answered with null.</summary>
    public static T GetNullableResult<T>(this ChatResponse<T> response)
    {
        ArgumentNullException.ThrowIfNull(response);
        return response is TypedResponse<T> typed ? typed.Value : response.Result;
    }

    /// <summary>The repairs that the answer needed.</summary>
    public static AnswerRepairs GetRepairs<T>(this ChatResponse<T> response)
    {
        ArgumentNullException.ThrowIfNull(response);
        return response is TypedResponse<T> typed ? typed.Repairs : AnswerRepairs.None;
    }
}
