using System.Globalization;
using Microsoft.Extensions.AI;

namespace PromptGen;

/// <summary>Reads what the front matter says about a call. A value that cannot be used is ignored.</summary>
internal static class PromptSettings
{
    /// <summary>A copy of the caller's options, with the prompt's settings in the fields that are not set.</summary>
    public static ChatOptions Merge(PromptInfo info, ChatOptions? given)
    {
        var options = (given as PromptChatOptions)?.ToPlain() ?? given?.Clone() ?? new();
        options.ModelId ??= info.Model;
        options.Temperature ??= (float?)info.Temperature;
        options.MaxOutputTokens ??= info.MaxTokens;
        options.TopP ??= (float?)Number(info, "top_p");
        options.StopSequences ??= StopSequences(info);
        return options;
    }

    public static string Output(PromptInfo info) => info.Metadata.GetValueOrDefault("output") as string ?? "";

    public static int OutputRetries(PromptInfo info)
    {
        var count = Number(info, "output_retries") ?? 0;
        return count >= 0 && double.IsInteger(count) ? (int)Math.Min(count, int.MaxValue) : 0;
    }

    private static double? Number(PromptInfo info, string key)
    {
        var value = info.Metadata.GetValueOrDefault(key);
        return value is int or long or double ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : null;
    }

    private static List<string>? StopSequences(PromptInfo info)
    {
        if (info.Metadata.GetValueOrDefault("stop") is not { } stop)
        {
            return null;
        }

        var stops = stop as IReadOnlyList<object?> ?? [stop];
        var texts = stops.OfType<IConvertible>().Select(item => item.ToString(CultureInfo.InvariantCulture)).ToList();
        return texts.Count == stops.Count ? texts : null;
    }
}
