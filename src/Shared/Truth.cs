using System.Collections;

namespace PromptGen.Shared;

internal static class Truth
{
    /// <summary>False for false, zero, null, an empty string and an empty collection.</summary>
    public static bool Of(object? value) => value is not (null or false or "" or 0 or 0L or 0d or 0f or 0m or ICollection { Count: 0 });
}
