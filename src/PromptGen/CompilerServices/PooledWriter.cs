using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace PromptGen.CompilerServices;

/// <summary>Collects a text of unknown length without allocating. Disposing it gives it back.</summary>
internal sealed class PooledWriter() : TextWriter(CultureInfo.InvariantCulture)
{
    private const int FirstSize = 4096;

    // A list, since prompts can nest.
    [ThreadStatic]
    private static PooledWriter? s_free;

    // Most texts fit in this, and so need nothing from the shared pool.
    private PooledList<char> _text = new(new char[FirstSize]);
    private PooledWriter? _next;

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

    public override void Write(char value) => Write([value]);

    public override void Write(string? value) => Write(value.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void Write(ReadOnlySpan<char> buffer) => _text.Add(buffer);

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    /// <summary>Gives it back.</summary>
    public void Return()
    {
        _text.Release();
        var free = s_free;
        if (free != this)
        {
            _next = free;
            s_free = this;
        }
    }

    protected override void Dispose(bool disposing)
    {
        Return();
        base.Dispose(disposing);
    }
}
