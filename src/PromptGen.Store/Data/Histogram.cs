using System.Buffers.Binary;

namespace PromptGen.Data;

/// <summary>
/// Durations in microseconds, in 16 bins for each doubling. A bin keeps its sum beside its count, so a percentile is
/// exact where its bin has one value, and otherwise off by less than the bin's width of 4.5%.
/// </summary>
internal sealed class Histogram
{
    private const int BinsForDoubling = 16;
    private const int BinCount = 64 * BinsForDoubling;

    // Stored for each bin that has calls: its number, its count and its sum, in 2, 4 and 8 bytes, little-endian.
    private const int EntrySize = 14;

    private readonly (long Count, long Sum)[] _bins = new (long, long)[BinCount];
    private int _first = BinCount;
    private int _last = -1;
    private long _count;

    public void Add(long duration) => Add(duration == 0 ? 0 : 1 + (int)(Math.Log2(duration) * BinsForDoubling), 1, duration);

    public void AddBytes(ReadOnlySpan<byte> bytes)
    {
        for (; bytes.Length > 0; bytes = bytes[EntrySize..])
        {
            var bin = bytes.Length >= EntrySize ? BinaryPrimitives.ReadUInt16LittleEndian(bytes) : BinCount;
            if (bin >= BinCount)
            {
                throw new InvalidDataException("The durations in promptgen_results cannot be read.");
            }

            Add(bin, BinaryPrimitives.ReadUInt32LittleEndian(bytes[2..]), BinaryPrimitives.ReadInt64LittleEndian(bytes[6..]));
        }
    }

    public byte[] ToBytes()
    {
        var bytes = new byte[Math.Max(0, _last - _first + 1) * EntrySize];
        var length = 0;
        for (var bin = _first; bin <= _last; bin++)
        {
            if (_bins[bin].Count > 0)
            {
                var entry = bytes.AsSpan(length);
                BinaryPrimitives.WriteUInt16LittleEndian(entry, (ushort)bin);
                BinaryPrimitives.WriteUInt32LittleEndian(entry[2..], uint.CreateSaturating(_bins[bin].Count));
                BinaryPrimitives.WriteInt64LittleEndian(entry[6..], _bins[bin].Sum);
                length += EntrySize;
            }
        }

        return bytes[..length];
    }

    /// <summary>Adds this to another, and empties it.</summary>
    public void MoveInto(Histogram other)
    {
        for (var bin = _first; bin <= _last; bin++)
        {
            other.Add(bin, _bins[bin].Count, _bins[bin].Sum);
            _bins[bin] = default;
        }

        _first = BinCount;
        _last = -1;
        _count = 0;
    }

    /// <summary>The least duration that at least this many in a hundred do not exceed.</summary>
    public TimeSpan Percentile(int percent)
    {
        var rank = Math.Max(1, (_count * percent + 99) / 100);
        for (var bin = _first; bin <= _last; bin++)
        {
            rank -= _bins[bin].Count;
            if (rank <= 0)
            {
                return TimeSpan.FromTicks(_bins[bin].Sum / _bins[bin].Count * TimeSpan.TicksPerMicrosecond);
            }
        }

        return TimeSpan.Zero;
    }

    private void Add(int bin, long count, long sum)
    {
        ref var entry = ref _bins[bin];
        entry.Count += count;
        entry.Sum = Tally.Sum(entry.Sum, sum);
        _count += count;
        _first = Math.Min(_first, bin);
        _last = Math.Max(_last, bin);
    }
}
