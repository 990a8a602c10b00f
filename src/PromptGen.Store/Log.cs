using Microsoft.Extensions.Logging;

namespace PromptGen;

/// <summary>All that the store logs. No value and no answer is among it.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Error, "The prompt store cannot be read, so the prompts stay as they are.")]
    public static partial void PollFailed(this ILogger logger, Exception exception);

    [LoggerMessage(2, LogLevel.Information, "The prompt store can be read again.")]
    public static partial void PollRecovered(this ILogger logger);

    [LoggerMessage(3, LogLevel.Information, "The prompt '{Prompt}' now uses: {Live}.")]
    public static partial void LiveChanged(this ILogger logger, string prompt, string live);

    [LoggerMessage(4, LogLevel.Warning, "The live {Variant} of the prompt '{Prompt}' does not fit, and is not used. {Misfit}")]
    public static partial void Unfit(this ILogger logger, PromptVariant variant, string prompt, string misfit);

    [LoggerMessage(5, LogLevel.Warning, "The live {Variant} of the prompt '{Prompt}' is behind: the file has changed since it was saved.")]
    public static partial void Behind(this ILogger logger, PromptVariant variant, string prompt);

    [LoggerMessage(6, LogLevel.Warning, "The live {Variant} of the prompt '{Prompt}' failed to render, and gave way. Times: {Count}.")]
    public static partial void GaveWay(this ILogger logger, PromptVariant variant, string prompt, long count, Exception exception);

    [LoggerMessage(7, LogLevel.Error, "Executions cannot be written. They wait in the queue.")]
    public static partial void WriteFailed(this ILogger logger, Exception exception);

    [LoggerMessage(8, LogLevel.Warning, "{Count} executions were dropped, and {Total} since the store was opened.")]
    public static partial void Dropped(this ILogger logger, long count, long total);

    [LoggerMessage(9, LogLevel.Warning, "Old executions cannot be deleted.")]
    public static partial void ExpiryFailed(this ILogger logger, Exception exception);

    [LoggerMessage(
        10,
        LogLevel.Warning,
        "The prompt '{Prompt}' was sent as messages that were rendered from its compiled text, so its live text was not used. "
            + "Send the prompt itself, or call PromptStore.Resolve before ToChatMessages."
    )]
    public static partial void NotResolved(this ILogger logger, string prompt);

    [LoggerMessage(11, LogLevel.Warning, "The compiled prompts cannot be noted in the store, so 'promptgen store' will not know of them.")]
    public static partial void DeploymentNotNoted(this ILogger logger, Exception exception);
}
