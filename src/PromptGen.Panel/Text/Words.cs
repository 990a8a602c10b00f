namespace PromptGen.Panel.Text;

internal static class Words
{
    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Such as <c>1 call</c> or <c>1,200 calls</c>.</summary>
    public static string Counted(long count, string noun) => $"{Figures.Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The start of a text that has a page of its own.</summary>
    public static string Excerpt(string text, int length = 140)
    {
        if (text.Length <= length)
        {
            return text;
        }

        var end = char.IsHighSurrogate(text[length - 1]) ? length - 1 : length;
        return $"{text[..end]}…";
    }

    /// <summary>Null for a time that is better given as a date.</summary>
    public static string? Ago(TimeSpan age) =>
        age switch
        {
            { TotalMinutes: < -1 } or { TotalDays: >= 14 } => null,
            { TotalMinutes: < 1 } => "just now",
            { TotalHours: < 1 } => $"{Counted(age.Minutes, "minute")} ago",
            { TotalDays: < 1 } => $"{Counted(age.Hours, "hour")} ago",
            _ => $"{Counted(age.Days, "day")} ago",
        };
}
