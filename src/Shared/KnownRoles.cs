namespace PromptGen.Shared;

/// <summary>The roles that a role line or a value may name.</summary>
internal static class KnownRoles
{
    public const string Listed = "'system', 'developer', 'user' and 'assistant'";

    public static readonly string[] All = ["system", "developer", "user", "assistant"];

    /// <summary>The role that a text names in any letter case, or null.</summary>
    public static string? Find(scoped ReadOnlySpan<char> text)
    {
        foreach (var role in All)
        {
            if (text.Equals(role.AsSpan(), StringComparison.OrdinalIgnoreCase))
            {
                return role;
            }
        }

        return null;
    }
}
