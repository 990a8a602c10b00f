using System.Collections.Concurrent;
using System.Text;

namespace PromptGen.Compiler.Text;

/// <summary>A file's text with <c>\n</c> line ends. Two files are equal when their paths and contents are.</summary>
internal sealed class SourceFile : IEquatable<SourceFile>
{
    // The offsets in Text of the line breaks that are two characters in the saved file.
    private readonly List<int> _doubleBreaks = [];
    private readonly (SourceFile File, Func<int, int> Map)? _origin;
    private ConcurrentDictionary<object, object>? _cache;
    private List<int>? _lineStarts;

    public SourceFile(string path, string text, FileFault? fault = null)
    {
        Path = path;
        Fault = fault;
        Text = Normalize(text, _doubleBreaks);
    }

    private SourceFile(SourceFile origin, string text, Func<int, int> map)
    {
        Path = origin.Path;
        Text = text;
        Notes = origin.Notes;
        _origin = (origin, map);
    }

    /// <summary>The full path, with forward slashes.</summary>
    public string Path { get; }

    public string Text { get; }

    /// <summary>Why the file cannot be used, in which case it has no text.</summary>
    public FileFault? Fault { get; }

    /// <summary>Takes what the stages learn of its places. Only an editor sets it.</summary>
    public Notes? Notes { get; init; }

    /// <summary>The empty span at the top, for what concerns the whole file.</summary>
    public Span Top => new(this, 0, 0);

    public Span Span(int start, int end) => new(this, start, end);

    /// <summary>Text taken from this file, such as a YAML scalar, whose spans are reported in this file.</summary>
    /// <param name="text">The derived text.</param>
    /// <param name="map">Turns an offset in <paramref name="text"/>, up to its length, into an offset here.</param>
    public SourceFile Derive(string text, Func<int, int> map) => new(this, text, map);

    /// <summary>Computes a value once for this text. A file that many prompts include is then parsed once.</summary>
    public T Cached<T>(object key, Func<T> compute)
        where T : class
    {
        _cache ??= new(concurrencyLevel: 1, capacity: 1);
        return (T)(_cache.TryGetValue(key, out var found) ? found : _cache.GetOrAdd(key, compute()));
    }

    public Location Locate(int start, int end)
    {
        start = Math.Max(0, Math.Min(start, Text.Length));
        end = Math.Max(start, Math.Min(end, Text.Length));
        if (_origin is var (file, map))
        {
            return file.Locate(map(start), end > start ? map(end - 1) + 1 : map(start));
        }

        return new(Path, PositionOf(start), PositionOf(end));
    }

    public bool Equals(SourceFile? other) =>
        ReferenceEquals(this, other)
        || (
            other is not null
            && Path == other.Path
            && Fault == other.Fault
            && Text == other.Text
            && _doubleBreaks.SequenceEqual(other._doubleBreaks)
        );

    public override bool Equals(object? obj) => Equals(obj as SourceFile);

    public override int GetHashCode() => Path.GetHashCode() ^ Text.Length;

    private Position PositionOf(int offset)
    {
        _lineStarts ??= [0, .. Lines.Of(Text).Where(l => l.End < Text.Length).Select(l => l.Next)];
        var line = CountBelow(_lineStarts, offset + 1) - 1;
        return new(offset + CountBelow(_doubleBreaks, offset), line, offset - _lineStarts[line]);
    }

    private static int CountBelow(List<int> sorted, int value)
    {
        var index = sorted.BinarySearch(value);
        return index < 0 ? ~index : index;
    }

    private static string Normalize(string text, List<int> doubleBreaks)
    {
        text = text.TrimStart('\uFEFF');
        if (text.IndexOf('\r') < 0)
        {
            return text;
        }

        var result = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\r' && text.At(i + 1) == '\n')
            {
                doubleBreaks.Add(result.Length);
                i++;
            }

            result.Append(text[i] == '\r' ? '\n' : text[i]);
        }

        return result.ToString();
    }
}
