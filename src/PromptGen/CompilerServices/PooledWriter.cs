using System.Globalization;
using System.Text;

namespace PromptGen.CompilerServices;

/// <summary>Collects the text of a prompt inside a prompt without allocating. Disposing it gives it back.</summary>
internal sealed class PooledWriter() : TextWriter(CultureInfo.InvariantCulture)
{
    // A list, since prompts can nest.
    [ThreadStatic]
    private static PooledWriter? s_free;

    private PooledWriter? _next;
    private PooledList<char> _text;

    public override Encoding Encoding => Encoding.Unicode;

    public ReadOnlySpan<char> Text => _text.Items;

    /// <summary>The prompt had an attachment or a tool call, which text cannot hold.</summary>
    public bool MissesParts { get; set; }

    public static PooledWriter Rent()
    {
        var writer = s_free ?? new();
        s_free = writer._next;
        writer._next = null;
        writer.MissesParts = false;
        return writer;
    }

    public override void Write(char value) => _text.Add([value]);

    public override void Write(string? value) => _text.Add(value);

    public override void Write(ReadOnlySpan<char> buffer) => _text.Add(buffer);

    public override void Write(char[] buffer, int index, int count) => _text.Add(buffer.AsSpan(index, count));

    protected override void Dispose(bool disposing)
    {
        _text.Release();
        if (s_free != this)
        {
            _next = s_free;
            s_free = this;
        }

        base.Dispose(disposing);
    }
}
