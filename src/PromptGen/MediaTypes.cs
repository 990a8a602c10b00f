namespace PromptGen;

/// <summary>Checks a media type, which often comes from an upload and is printed in the prompt.</summary>
internal static class MediaTypes
{
    // The limit and the characters of a name are those of RFC 6838.
    private const int MaxNameLength = 127;
    private const string NamePunctuation = "!#$&-^_.+";

    /// <summary>The type in lower case, and its parameters as they were given.</summary>
    public static string Normalize(string mediaType)
    {
        ArgumentNullException.ThrowIfNull(mediaType);
        var sections = mediaType.Split(';');
        var type = sections[0].TrimEnd(' ');
        if (!IsType(type) || !sections.Skip(1).All(IsParameter))
        {
            throw new ArgumentException("This is not a media type. Give one such as \"image/png\".", nameof(mediaType));
        }

        return type.ToLowerInvariant() + mediaType[sections[0].Length..];
    }

    private static bool IsType(string text) => text.Split('/') is [var type, var subtype] && IsName(type) && IsSubtype(subtype);

    private static bool IsSubtype(string text) => text == "*" || IsName(text);

    private static bool IsParameter(string text) => text.Trim(' ').Split('=') is [var name, var value] && IsName(name) && IsValue(value);

    private static bool IsValue(string text)
    {
        if (text is ['"', .. var quoted, '"'])
        {
            return quoted.All(character => IsNameCharacter(character) || character is ',' or ' ');
        }

        return IsName(text);
    }

    private static bool IsName(string text) =>
        text.Length is > 0 and <= MaxNameLength && char.IsAsciiLetterOrDigit(text[0]) && text.All(IsNameCharacter);

    private static bool IsNameCharacter(char character) => char.IsAsciiLetterOrDigit(character) || NamePunctuation.Contains(character);
}
