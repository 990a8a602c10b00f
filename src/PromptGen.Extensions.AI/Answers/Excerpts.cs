namespace PromptGen.Answers;

internal static class Excerpts
{
    /// <summary>The start of a model's text, quoted for a message.</summary>
    public static string Of(string text, int length = 60)
    {
        if (text.Length <= length)
        {
            return $"\"{text}\"";
        }

        var end = char.IsHighSurrogate(text[length - 1]) ? length - 1 : length;
        return $"\"{text[..end]}…\"";
    }
}
