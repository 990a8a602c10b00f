using System.Buffers.Binary;

namespace PromptGen.Data;

/// <summary>An execution's id is a UUID of version 7, which starts with its time. So ids sort, page and expire by time.</summary>
internal static class ExecutionIds
{
    public static Guid New(DateTimeOffset startedAt)
    {
        // A cryptographic source, since an id lets its holder give feedback.
        Span<byte> bytes = stackalloc byte[16];
        Guid.NewGuid().TryWriteBytes(bytes, bigEndian: true, out _);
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
