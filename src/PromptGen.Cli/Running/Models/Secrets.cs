namespace PromptGen.Cli.Running.Models;

/// <summary>The keys that the tool was given, which it never prints.</summary>
internal sealed class Secrets
{
    private const string Mask = "[hidden]";
    private const int Shortest = 4;
    private const int LongestWord = 11;
    private const int ShortestStart = 16;

    private readonly List<string> _all;

    public Secrets(IEnumerable<string> keys)
    {
        var spellings = keys.SelectMany(key => new[] { key, Uri.EscapeDataString(key), key.Replace("/", "\\/", StringComparison.Ordinal) });
        _all = [.. spellings.Where(key => key.Length >= Shortest).Distinct().OrderByDescending(key => key.Length)];
    }

    /// <summary>All but plain words such as <c>ollama</c>, which stand in for a key where none is needed, and belong in an answer.</summary>
    public Secrets WithoutWords => field ??= new(_all.Where(key => key.Length > LongestWord || !key.All(char.IsAsciiLetter)));

    public bool AreIn(string text) => _all.Exists(key => text.Contains(key, StringComparison.Ordinal));

    /// <summary>Hides each key, and the start of a long one that a message has cut short.</summary>
    public string Hide(string text) => _all.Aggregate(_all.Aggregate(text, HideWhole), HideStarts);

    /// <summary>How much of a text can be shown without splitting a key, whatever follows it.</summary>
    public int SettledLength(string text)
    {
        var position = 0;
        while (position < text.Length)
        {
            var left = text.Length - position;
            if (_all.Exists(key => key.Length > left && key.AsSpan().StartsWith(text.AsSpan(position), StringComparison.Ordinal)))
            {
                break;
            }

            position += _all.Find(key => text.HasAt(position, key))?.Length ?? 1;
        }

        return position;
    }

    private static string HideWhole(string text, string key) => text.Replace(key, Mask, StringComparison.Ordinal);

    private static string HideStarts(string text, string key)
    {
        if (key.Length <= ShortestStart)
        {
            return text;
        }

        var parts = text.Split(key[..ShortestStart]);
        var rests = parts.Skip(1).Select(part => part[part.AsSpan().CommonPrefixLength(key.AsSpan(ShortestStart))..]);
        return string.Join(Mask, rests.Prepend(parts[0]));
    }
}
