using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace PromptGen.Live;

/// <summary>What is live for one prompt.</summary>
internal sealed class LiveEntry(string name, (Side Side, int Weight)[] shares)
{
    private readonly long _totalWeight = shares.Sum(share => (long)share.Weight);

    public IReadOnlyList<(Side Side, int Weight)> Shares => shares;

    public IEnumerable<Side> Sides => shares.Select(share => share.Side);

    /// <summary>
    /// A key has one point in the range of the weights, in every process and every version of the store. So when a side's
    /// share grows, it keeps all its keys. With no key, the point is random.
    /// </summary>
    public Side Choose(string? key)
    {
        if (shares.Length == 1)
        {
            return shares[0].Side;
        }

        var point = key is null ? Random.Shared.NextInt64(_totalWeight) : (long)Math.BigMul(Hash(key), (ulong)_totalWeight, out _);
        foreach (var (side, weight) in shares)
        {
            point -= weight;
            if (point < 0)
            {
                return side;
            }
        }

        return shares[^1].Side;
    }

    public IReadOnlyList<PromptShare> ToShares() =>
        [
            .. shares.Select(share => new PromptShare(share.Side.Variant, share.Weight)
            {
                Misfit = share.Side.Misfit,
                IsBehind = share.Side.IsBehind,
                RenderFailures = share.Side.RenderFailures,
            }),
        ];

    public override string ToString() =>
        shares is [var only]
            ? $"{only.Side.Variant}"
            : string.Join(", ", shares.Select(share => $"{share.Side.Variant} at {share.Weight}"));

    // With the name, so that two splits do not pick the same people.
    private ulong Hash(string key)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(Encoding.UTF8.GetBytes($"{name}\0{key}"), hash);
        return BinaryPrimitives.ReadUInt64BigEndian(hash);
    }
}
