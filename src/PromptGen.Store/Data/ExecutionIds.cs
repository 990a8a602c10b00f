using System.Buffers.Binary;
using System.Security.Cryptography;

namespace PromptGen.Data;

/// <summary>An execution's id is a UUID of version 7, which starts with its time. So ids sort, page and expire by time.</summary>
internal static class ExecutionIds
{
    private const int RandomSize = 8;

    // Cryptographic, since an id lets its holder give feedback, and drawn for many ids at once, since that is a system call.
    [ThreadStatic]
    private static Memory<byte> _random;

    public static Guid New(DateTimeOffset startedAt)
    {
        if (_random.IsEmpty)
        {
            _random = RandomNumberGenerator.GetBytes(64 * RandomSize);
        }

        Span<byte> bytes = stackalloc byte[16];
        _random.Span[..RandomSize].CopyTo(bytes[8..]);
        _random = _random[RandomSize..];
        bytes[8] = (byte)(0x80 | (bytes[8] & 0x3F));
        var partOfMillisecond = startedAt.UtcTicks % TimeSpan.TicksPerMillisecond * 4096 / TimeSpan.TicksPerMillisecond;
        BinaryPrimitives.WriteInt64BigEndian(bytes, (startedAt.ToUnixTimeMilliseconds() << 16) | 0x7000 | partOfMillisecond);
        return new(bytes, bigEndian: true);
    }

    /// <summary>The form in a table.</summary>
    public static string Key(Guid id) => id.ToString("N");

    /// <summary>A key after those of all earlier executions, and before all others.</summary>
    public static string KeyAt(DateTimeOffset time) => $"{Math.Max(0, time.ToUnixTimeMilliseconds()):x12}";

    public static long MillisecondsOf(Guid id) => Convert.ToInt64(Key(id)[..12], 16);
}
