using System.Text.RegularExpressions;
using Microsoft.Extensions.AI;

namespace PromptGen.Answers;

/// <summary>Tells from how a response ended that its text is no answer, however well it would fit.</summary>
internal static partial class Endings
{
    public static Fault? FindFault(ChatResponse response)
    {
        var contents = response.Messages.Count > 0 ? response.Messages[^1].Contents : [];
        var finish = response.FinishReason?.Value.ToUpperInvariant();
        var isFiltered = finish is "CONTENT_FILTER" or "CONTENT_FILTERED" or "GUARDRAIL_INTERVENED" or "SAFETY";
        var errors = contents.OfType<ErrorContent>().ToList();
        var refusal = contents.Select(RefusalIn).FirstOrDefault(words => words is not null);
        if (refusal is not null || finish == "REFUSAL" || (isFiltered && IsAnthropicRefusal(response)))
        {
            return Stopped(PromptOutputFailure.Refusal, "It is a refusal: the model refused to answer.", refusal ?? response.Text);
        }

        if (isFiltered || (errors.Count > 0 && IsGoogleBlock(response)))
        {
            var words = string.Join(" ", errors.Select(error => error.Message).Prepend(response.Text)).Trim();
            return Stopped(PromptOutputFailure.ContentFilter, "It was stopped by the provider's content filter.", words);
        }

        if (finish is "LENGTH" or "MAX_TOKENS" or "MAX_OUTPUT_TOKENS" or "MODEL_LENGTH" or "MODEL_CONTEXT_WINDOW_EXCEEDED")
        {
            return new("It was cut off at the token limit.") { Kind = PromptOutputFailure.CutOff, Words = response.Text };
        }

        var error = errors.Find(error => !string.IsNullOrEmpty(error.Message));
        if (error is not null || finish is "ERROR" or "ABORT" or "INCOMPLETE")
        {
            return new($"It was cut off by the provider: {error?.Message ?? finish}.")
            {
                Kind = PromptOutputFailure.CutOff,
                Words = response.Text,
            };
        }

        if (contents.OfType<FunctionCallContent>().Any(call => !call.InformationalOnly))
        {
            return new("The model called a tool, and has not answered yet.") { CanRetry = false };
        }

        return null;
    }

    private static Fault Stopped(PromptOutputFailure kind, string reason, string words) =>
        new(reason)
        {
            Kind = kind,
            Words = words,
            CanRetry = false,
        };

    private static string? RefusalIn(AIContent content)
    {
        if (content is ErrorContent error && "Refusal".Equals(error.ErrorCode, StringComparison.OrdinalIgnoreCase))
        {
            return string.IsNullOrEmpty(error.Message) ? null : error.Message;
        }

        return content.AdditionalProperties?.GetValueOrDefault("Refusal") as string;
    }

    // Anthropic's client reports a refusal as a content filter. Its own message prints as JSON, with the true reason.
    private static bool IsAnthropicRefusal(ChatResponse response) => RefusalReason().IsMatch(response.RawRepresentation?.ToString() ?? "");

    // Google's client reports a blocked prompt as an error with no code, no text and no finish reason.
    private static bool IsGoogleBlock(ChatResponse response) =>
        response.Text.Length == 0 && response.RawRepresentation?.GetType().Namespace == "Google.GenAI.Types";

    [GeneratedRegex("\"stop_reason\": ?\"refusal\"")]
    private static partial Regex RefusalReason();
}
