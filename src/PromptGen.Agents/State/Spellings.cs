namespace PromptGen.Agents;

/// <summary>A model, or a serializer, may write <c>is_done</c> where the script has <c>isDone</c>.</summary>
internal static class Spellings
{
    /// <summary>The name itself or, failing that, one that differs from it only in letter case and in what stands between its words.</summary>
    public static string? Find(string name, ICollection<string> names)
    {
        if (names.Contains(name))
        {
            return name;
        }

        var letters = Letters(name);
        return names.FirstOrDefault(other => Letters(other).Equals(letters, StringComparison.OrdinalIgnoreCase));
    }

    private static string Letters(string name) => string.Concat(name.Where(c => c is not ('_' or '-' or ' ')));
}
