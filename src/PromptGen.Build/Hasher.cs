using System.Security.Cryptography;
using System.Text;
using PromptGen.Compiler.Measuring;

namespace PromptGen.Build;

/// <summary>A SHA-256 over a sequence of parts.</summary>
internal sealed class Hasher : IDisposable
{
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public void Add(string? text) => Add(Encoding.UTF8.GetBytes(text ?? ""));

    public void Add(byte[] bytes)
    {
        _hash.AppendData(BitConverter.GetBytes(bytes.Length));
        _hash.AppendData(bytes);
    }

    public string Finish() => PromptHash.Hex(_hash.GetHashAndReset());

    public void Dispose() => _hash.Dispose();
}
