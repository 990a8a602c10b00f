namespace PromptGen.Shared;

internal static class EnumNames
{
    /// <summary>Whether a text spells the name of an enum's member, as <c>in-transit</c> spells <c>InTransit</c>.</summary>
    public static bool IsSpelledBy(string? name, scoped ReadOnlySpan<char> text)
    {
        if (name is null)
        {
            return false;
        }

        var at = 0;
        foreach (var c in text)
        {
            if (c is '_' or '-' or ' ')
            {
                continue;
            }

            at = SkipUnderscores(name, at);
            if (at == name.Length || char.ToUpperInvariant(name[at]) != char.ToUpperInvariant(c))
            {
                return false;
            }

            at++;
        }

        return at > 0 && SkipUnderscores(name, at) == name.Length;
    }

    private static int SkipUnderscores(string name, int at)
    {
        while (at < name.Length && name[at] == '_')
        {
            at++;
        }

        return at;
    }
}
