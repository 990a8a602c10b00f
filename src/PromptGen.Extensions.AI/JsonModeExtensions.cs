using Microsoft.Extensions.AI;
using PromptGen.Answers;

namespace PromptGen;

/// <summary>Typed answers from a provider that takes no JSON schema.</summary>
public static class JsonModeExtensions
{
    /// <summary>Turns a request's JSON schema into a message, and asks the client for plain JSON mode.</summary>
    public static ChatClientBuilder UseJsonMode(this ChatClientBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.Use(
            static (messages, options, next, cancellation) =>
            {
                if (options?.ResponseFormat is not ChatResponseFormatJson { Schema: { } schema })
                {
                    return next(messages, options, cancellation);
                }

                var plain = options.Clone();
                plain.ResponseFormat = ChatResponseFormat.Json;
                return next([.. messages, AnswerSchema.ToMessage(schema)], plain, cancellation);
            }
        );
    }
}
