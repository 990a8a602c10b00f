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
        options.TopK ??= Count(info, "top_k");
        options.Seed ??= WholeNumber(info, "seed");
        options.FrequencyPenalty ??= Penalty(info, "frequency_penalty");
        options.PresencePenalty ??= Penalty(info, "presence_penalty");
        options.StopSequences ??= Texts(info, "stop") ?? Texts(info, "stop_sequences");
        options.ResponseFormat ??= AsksForPlainJson(info) ? ChatResponseFormat.Json : null;
        return options;
    }

    /// <inheritdoc cref="Merge"/>
    public static EmbeddingGenerationOptions MergeForEmbedding(PromptInfo info, EmbeddingGenerationOptions? given)
    {
        var options = given?.Clone() ?? new();
        options.ModelId ??= info.Model;
        options.Dimensions ??= Count(info, "dimensions");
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

    private static float? Penalty(PromptInfo info, string key)
    {
        var penalty = (float?)Number(info, key);
        return penalty is { } value && float.IsFinite(value) ? value : null;
    }

    // Not by way of a double, which would change a large seed.
    private static long? WholeNumber(PromptInfo info, string key) =>
        info.Metadata.GetValueOrDefault(key) switch
        {
            int number => number,
            long number => number,
            _ => null,
        };

    private static int? Count(PromptInfo info, string key)
    {
        var count = WholeNumber(info, key);
        return count is > 0 and <= int.MaxValue ? (int)count : null;
    }

    private static bool AsksForPlainJson(PromptInfo info)
    {
        // With an output type, the format is left for its schema.
        if (Output(info).Length > 0)
        {
            return false;
        }

        var format = info.Metadata.GetValueOrDefault("response_format");
        var name = format is IReadOnlyDictionary<string, object?> { Count: 1 } map ? map.GetValueOrDefault("type") : format;
        return (name as string)?.ToLowerInvariant() is "json" or "json_object";
    }

    private static List<string>? Texts(PromptInfo info, string key)
    {
        if (info.Metadata.GetValueOrDefault(key) is not { } stop)
        {
            return null;
        }

        var stops = stop as IReadOnlyList<object?> ?? [stop];
        var texts = stops.OfType<IConvertible>().Select(item => item.ToString(CultureInfo.InvariantCulture)).ToList();
        return texts.Count == stops.Count ? texts : null;
    }
}
